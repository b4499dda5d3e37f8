import { fileURLToPath } from "node:url";
import type { Compiler } from "webpack";
import type { BundlerOptions } from "./bundlers/bundler-options.js";
import { checkOptions } from "./bundlers/check-options.js";
import { isConfiguration, QUERY } from "./bundlers/claims.js";
import { isMap, mapStore } from "./bundlers/store-maps.js";

const LOADER = fileURLToPath(new URL("webpack-loader.js", import.meta.url));

function addRules(compiler: Compiler, options: BundlerOptions): void {
  const compiled = {
    // `new URL("./log4j2.xml", import.meta.url)` asks for the file itself.
    dependency: { not: ["url"] },
    enforce: "post" as const,
    type: "javascript/auto",
    use: [{ loader: LOADER, options: { ...options, maps: undefined } }],
  };
  compiler.options.module.rules.push(
    { ...compiled, resourceQuery: (query) => query === QUERY },
    { ...compiled, resourceQuery: (query) => !query, resource: isConfiguration },
  );
}

function moveMaps(compiler: Compiler, options: BundlerOptions): void {
  compiler.options.devtool = "hidden-source-map";
  compiler.hooks.thisCompilation.tap("logferry", (compilation) => {
    // By this stage other plugins have made and corrected their maps.
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ANALYSE;
    compilation.hooks.processAssets.tap({ name: "logferry", stage }, () => {
      const store = mapStore(options, compiler.context, compilation.getPath(compiler.options.output.path ?? "dist"));
      for (const { name, source, info } of compilation.getAssets()) {
        const fileName = name.replace(/\?.*/, "");
        // A map that was only copied into the site is meant to be there.
        if (!isMap(fileName) || !info.development) continue;
        store(fileName, source.buffer());
        compilation.deleteAsset(name);
      }
    });
  });
}

/** A plugin for webpack that makes `import config from "./log4j2.xml"` give the compiled file, which `configure` takes. */
export default function logferry(options: BundlerOptions = {}): { apply(compiler: object): void } {
  checkOptions(options);
  return {
    apply(compiler: Compiler) {
      // By then other plugins have added their rules, and the last rule decides a module's type.
      compiler.hooks.afterEnvironment.tap("logferry", () => {
        addRules(compiler, options);
      });
      if (options.maps && compiler.options.mode !== "development") moveMaps(compiler, options);
    },
  };
}

// `require` gives the function itself, which code that was compiled to CommonJS looks for under `default`.
Object.assign(logferry, { default: logferry });
export { type BundlerOptions, logferry as "module.exports" };
