// What Vite's config says of a build.
import type { Environment, ResolvedConfig } from "vite";
import type { RunModule } from "./compile-with-plugins.js";
import type { BundleRuntime } from "./runtime-of.js";
import { hasHost } from "./site-address.js";

interface Output {
  readonly format?: string;
  readonly inlineDynamicImports?: boolean;
  readonly codeSplitting?: unknown;
}

const isScript = (format?: string): boolean => format === "iife" || format === "umd";

function canSplit({ build, command, isWorker, worker }: Environment["config"]): boolean {
  if (command === "serve") return true;
  if (isWorker) return !isScript(worker.format);
  if (build.lib && (build.lib.formats ?? ["umd"]).some(isScript)) return false;
  // Vite 8 calls it `rolldownOptions`, and keeps this name for the same object.
  const { output = [] } = (build as { rollupOptions: { output?: Output | Output[] } }).rollupOptions;
  return ![output]
    .flat()
    .some((one) => isScript(one.format) || one.inlineDynamicImports || one.codeSplitting === false);
}

export function runtimeIn({ config }: Environment): BundleRuntime {
  const { conditions } = config.resolve;
  if (conditions.includes("workerd") || conditions.includes("edge-light")) return "workerd";
  if (config.consumer === "client") return canSplit(config) ? "browser" : "service-worker";
  return conditions.includes("deno") ? "deno" : "node";
}

/** As with Vite's public files, a path from the root is one from `base`, unless it has the base already. */
export function fromBase(url: string | undefined, base: string): string | undefined {
  const isBaseKnown = base.startsWith("/") || hasHost(base);
  return url?.startsWith("/") && !hasHost(url) && isBaseKnown && !url.startsWith(base) ? `.${url}` : url;
}

/** Runs a module as Vite runs a config file: with TypeScript, and with the project's aliases. */
export const runnerFor =
  ({ root, resolve: { alias, tsconfigPaths }, define }: ResolvedConfig, watch: (path: string) => void): RunModule =>
  async (path) => {
    const { runnerImport } = await import("vite");
    // The files are noted as they load, so that one with a mistake is watched too.
    const watcher = {
      name: "logferry:watch",
      enforce: "pre" as const,
      load(id: string): void {
        if (!/[\0?]/.test(id)) watch(id);
      },
    };
    const config = { root, resolve: { alias, tsconfigPaths }, define, plugins: [watcher], logLevel: "silent" as const };
    return (await runnerImport<object>(path, config)).module;
  };
