import type { BundlerOptions } from "./bundler-options.js";

export type BundleRuntime = NonNullable<BundlerOptions["runtime"]>;

export const isInBrowser = (runtime: BundleRuntime): boolean => runtime === "browser" || runtime === "service-worker";

/**
 * Where a bundle runs, going by the file that its bundler resolves `logferry` to. A browser's bundle that cannot load
 * code later must carry the reader, as a service worker does.
 */
export function runtimeOf(resolved: string, canSplit: boolean): BundleRuntime {
  const build = /(\w+)[/\\]index\.c?js$/.exec(resolved)?.[1];
  if (build === "workerd" || build === "edge") return "workerd";
  if (build === "node" || build === "deno") return build;
  return canSplit ? "browser" : "service-worker";
}
