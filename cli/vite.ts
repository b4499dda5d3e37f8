import { existsSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { PluginContext } from "rollup";
import type { Plugin, ViteDevServer } from "vite";
import type { BundlerOptions } from "./bundlers/bundler-options.js";
import { checkOptions } from "./bundlers/check-options.js";
import { clashOf, compileImport } from "./bundlers/compile-import.js";
import { chunkFor, fileOf, ImportedFiles, SUFFIX } from "./bundlers/rollup-hooks.js";
import { fromBase, runnerFor, runtimeIn } from "./bundlers/vite-build.js";
import { viteMaps } from "./bundlers/vite-maps.js";

/** What compiled modules import. The dev server would find them late, and reload the page for them. */
const ENTRIES = ["", "/compiled", "/compiled/follow", "/compiled/lookups", "/compiled/tree"];

const pathOf = (url: string): string => new URL(url, "https://site.invalid").pathname;

/** A plugin for Vite that makes `import config from "./log4j2.xml"` give the compiled file, which `configure` takes. */
export default function logferry(options: BundlerOptions = {}): { name: string } {
  checkOptions(options);
  const files = new ImportedFiles();
  const maps = options.maps ? viteMaps(options) : {};
  /** The files that each compiled module was made from. */
  const sources = new Map<string, Set<string>>();
  let server: ViteDevServer | undefined;
  let served: { path: string; file: string } | undefined;

  const plugin: Plugin = {
    ...maps,
    name: "logferry",
    enforce: "pre",
    configEnvironment: (name) =>
      name === "client" ? { optimizeDeps: { include: ENTRIES.map((entry) => `logferry${entry}`) } } : undefined,
    configureServer(devServer) {
      server = devServer;
      server.middlewares.use((request, response, next) => {
        if (!served || request.url?.split("?")[0] !== served.path) next();
        else
          readFile(served.file).then(
            (bytes) =>
              response.writeHead(200, { "content-type": "text/plain", "cache-control": "no-cache" }).end(bytes),
            next,
          );
      });
    },
    buildStart() {
      files.forgetPublished();
    },
    resolveId(source, importer, how) {
      const { root } = this.environment.config;
      // The browser asks for a compiled module by its URL.
      if (source.endsWith(SUFFIX))
        return [source, root + source, source.replace(/^\/@fs(\/(?=\w:))?/, "")].find((id) => files.has(id));
      // The dev server names a page as the importer of any request, and that must not reach a file which it would deny.
      if (importer?.endsWith(".html") || (how as { scan?: boolean }).scan) return null;
      return files.resolve(this as unknown as PluginContext, source, importer);
    },
    async load(id) {
      if (!files.has(id)) return null;
      const { environment } = this;
      const { root, base, publicDir, consumer, command } = environment.config;
      const file = fileOf(id);
      const watch = (path: string): void => {
        sources.set(id, (sources.get(id) ?? new Set<string>()).add(resolve(path)));
        if (command === "build") this.addWatchFile(path);
        else server?.watcher.add(path);
      };
      const url = consumer === "client" ? fromBase(options.url, base) : options.url;
      const run = runnerFor(environment.getTopLevelConfig(), watch);
      const build = { root, base, runtime: runtimeIn(environment), isSsr: consumer === "server", watch, run };
      const compiled = await compileImport(file, { ...options, url }, build);
      const code = files.report(this as unknown as PluginContext, id, compiled);
      const { published } = compiled;
      const isSplit = command === "build" && build.runtime === "browser" && !environment.config.isWorker;
      if (compiled.loadsReaderLater && isSplit) this.emitFile(chunkFor(id));
      if (!published) return code;

      const { fileName, bytes } = published;
      const inPublic = publicDir && join(publicDir, fileName);
      if (inPublic && existsSync(inPublic)) {
        if (!readFileSync(inPublic).equals(bytes)) this.error(clashOf(inPublic, file, published));
      } else if (command === "build") this.emitFile({ type: "asset", fileName, source: bytes });
      else served = { path: pathOf(base + encodeURI(fileName)), file };
      return code;
    },
    hotUpdate({ file }) {
      const { moduleGraph, hot } = this.environment;
      const changed = [...sources].flatMap(([id, paths]) =>
        paths.has(resolve(file)) ? (moduleGraph.getModuleById(id) ?? []) : [],
      );
      files.forgetPublished();
      if (!changed.length) return;
      for (const module of changed) moduleGraph.invalidateModule(module);
      // Vite's own updates stop at a module that has failed to load, so the page would not recover from a mistake.
      hot.send({ type: "full-reload" });
    },
  };
  return plugin;
}

// `require` gives the function itself, which code that was compiled to CommonJS looks for under `default`.
Object.assign(logferry, { default: logferry });
export { type BundlerOptions, logferry as "module.exports" };
