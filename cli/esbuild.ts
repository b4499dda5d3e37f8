import { dirname, relative, resolve } from "node:path";
import type { OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import type { DescribedProblem } from "logferry/inspect";
import type { BundlerOptions } from "./bundlers/bundler-options.js";
import { checkOptions } from "./bundlers/check-options.js";
import { isConfiguration, QUERY } from "./bundlers/claims.js";
import { clashOf, compileImport, type Published } from "./bundlers/compile-import.js";
import { moveMaps, publish } from "./bundlers/esbuild-output.js";
import { runnerFor } from "./bundlers/esbuild-runner.js";
import { type BundleRuntime, runtimeOf } from "./bundlers/runtime-of.js";
import { mapStore } from "./bundlers/store-maps.js";

async function runtimeIn(build: PluginBuild, resolveDir: string): Promise<BundleRuntime> {
  const { platform, conditions = [], splitting = false } = build.initialOptions;
  const { path, external } = await build.resolve("logferry", { kind: "import-statement", resolveDir });
  if (external && conditions.includes("workerd")) return "workerd";
  return external && platform === "node" ? "node" : runtimeOf(path, splitting);
}

function setUp(build: PluginBuild, options: BundlerOptions): void {
  const { absWorkingDir: root = process.cwd(), outdir, outfile, publicPath } = build.initialOptions;
  const folder = outdir ?? (outfile && dirname(outfile));
  const outDir = folder && resolve(root, folder);
  if (options.maps && !outDir) throw new Error("logferry: maps needs esbuild's outdir or outfile");
  const storeMap = options.maps && outDir && mapStore(options, root, outDir);
  if (storeMap) Object.assign(build.initialOptions, { sourcemap: "external", metafile: true });
  let toPublish: (Published & { file: string }) | undefined;

  async function load(path: string): Promise<OnLoadResult> {
    const file = relative(root, path);
    const watchFiles: string[] = [];
    const watch = (one: string): void => void watchFiles.push(one);
    const runtime = await runtimeIn(build, dirname(path));
    const run = runnerFor(build, root, watch);
    const compiled = await compileImport(path, options, { root, runtime, base: publicPath, watch, run });
    const messageOf = ({ message: text, line, column = 1 }: DescribedProblem): PartialMessage => ({
      text,
      location: line ? { file, line, column: column - 1 } : undefined,
    });
    const { code: contents, published } = compiled;
    const errors = compiled.errors.map(messageOf);
    if (published && toPublish && Buffer.compare(toPublish.bytes, published.bytes))
      errors.push({ text: clashOf(toPublish.file, file, published) });
    if (published) toPublish = { ...published, file };
    return { contents, loader: "js", errors, warnings: compiled.warnings.map(messageOf), watchFiles };
  }

  build.onStart(() => void (toPublish = undefined));
  // The filter sees no query, and a file of any name may have ours, so only scripts are spared the call.
  build.onLoad({ filter: /[^sx]$|[^jt]s$|[^s]x$/, namespace: "file" }, ({ path, suffix }) =>
    suffix === QUERY || (!suffix && isConfiguration(path)) ? load(path) : undefined,
  );
  build.onEnd((result) => {
    if (result.errors.length || !outDir) return;
    if (toPublish) publish(result, outDir, toPublish);
    if (storeMap) moveMaps(result, root, outDir, storeMap);
  });
}

/** A plugin for esbuild that makes `import config from "./log4j2.xml"` give the compiled file, which `configure` takes. */
export default function logferry(options: BundlerOptions = {}): { name: string; setup(build: object): void } {
  checkOptions(options);
  return {
    name: "logferry",
    setup(build: PluginBuild) {
      setUp(build, options);
    },
  };
}

// `require` gives the function itself, which code that was compiled to CommonJS looks for under `default`.
Object.assign(logferry, { default: logferry });
export { type BundlerOptions, logferry as "module.exports" };
