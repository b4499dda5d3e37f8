import { dirname } from "node:path";
import type { OutputOptions, Plugin } from "rollup";
import type { BundlerOptions } from "./bundlers/bundler-options.js";
import { checkOptions } from "./bundlers/check-options.js";
import { compileImport } from "./bundlers/compile-import.js";
import { chunkFor, fileOf, ImportedFiles } from "./bundlers/rollup-hooks.js";
import { runtimeOf } from "./bundlers/runtime-of.js";
import { isMap, mapStore } from "./bundlers/store-maps.js";

const canSplit = ({ format, file, inlineDynamicImports }: OutputOptions): boolean =>
  format !== "iife" && format !== "umd" && !file && !inlineDynamicImports;

/** A plugin for Rollup that makes `import config from "./log4j2.xml"` give the compiled file, which `configure` takes. */
export default function logferry(options: BundlerOptions = {}): { name: string } {
  checkOptions(options);
  const root = process.cwd();
  const files = new ImportedFiles();
  let outputs: OutputOptions[] = [];
  let loadsReaderLater = false;

  const plugin: Plugin = {
    name: "logferry",
    options(given) {
      // The command line and `watch` pass the whole config. `rollup()` may be told of its outputs only later.
      outputs = [(given as { output?: OutputOptions | OutputOptions[] }).output ?? []].flat();
    },
    buildStart() {
      files.forgetPublished();
    },
    resolveId: {
      order: "pre",
      handler(source, importer) {
        return files.resolve(this, source, importer);
      },
    },
    async load(id) {
      if (!files.has(id)) return null;
      const library = await this.resolve("logferry", fileOf(id));
      // Only a process can import a package that is left out of its bundle.
      const isExternal = (!library || library.external) && !options.runtime;
      const runtime = isExternal ? "node" : runtimeOf(library?.id ?? "", outputs.every(canSplit));
      loadsReaderLater = runtime === "browser" && !!options.url && !options.runtime;
      const compiled = await compileImport(fileOf(id), options, { root, runtime, watch: this.addWatchFile.bind(this) });
      const code = files.report(this, id, compiled);
      const { published } = compiled;
      if (compiled.loadsReaderLater && outputs.length && outputs.every(canSplit)) this.emitFile(chunkFor(id));
      if (published) this.emitFile({ type: "asset", fileName: published.fileName, source: published.bytes });
      return code;
    },
    outputOptions(output) {
      if (loadsReaderLater && !canSplit(output) && !output.inlineDynamicImports)
        this.error('this output is one file, which was not known in time. Set runtime: "service-worker"');
      return options.maps ? { ...output, sourcemap: "hidden" } : null;
    },
    generateBundle: {
      order: "post",
      handler({ dir, file = "" }, bundle) {
        if (!options.maps) return;
        const store = mapStore(options, root, dir ?? (file ? dirname(file) : "dist"));
        for (const [name, output] of Object.entries(bundle)) {
          if (output.type !== "asset" || !isMap(name)) continue;
          store(name, output.source);
          Reflect.deleteProperty(bundle, name);
        }
      },
    },
  };
  return plugin;
}

// `require` gives the function itself, which code that was compiled to CommonJS looks for under `default`.
Object.assign(logferry, { default: logferry });
export { type BundlerOptions, logferry as "module.exports" };
