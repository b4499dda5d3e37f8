// What the standard plugins declare at run time. The package does not export their list, so the source is bundled.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const ENTRY = `
  export * as api from "./src/entries/index.ts";
  export { standardPlugins } from "./src/config/standard-plugins.ts";
  export { standardConverters } from "./src/layouts/pattern/standard-converters.ts";`;

const nodePlatform = {
  name: "node-platform",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/platform\.js$/ }, () => ({ path: inProject("platform/node/index.ts") })),
};

/** Each plugin's declaration, with the names under which the package exports its function. */
export async function standardDeclarations() {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: inProject("") },
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    // No file is parsed here, so the parsers are never imported.
    external: ["*/parse-xml.js", "*/parse-yaml.js"],
    plugins: [nodePlatform],
  });
  const source = Buffer.from(outputFiles[0].contents).toString("base64");
  const { api, standardPlugins, standardConverters } = await import(`data:text/javascript;base64,${source}`);
  return [...standardPlugins, api.keyValueQueue, ...standardConverters].map((plugin) => ({
    ...plugin.declaration,
    isElement: plugin !== api.keyValueQueue,
    functions: Object.keys(api).filter((name) => api[name] === plugin),
  }));
}
