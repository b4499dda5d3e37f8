// What the standard plugins declare at run time. The package does not export their list, so the source is bundled.
import { importSource } from "../import-source.mjs";

const ENTRY = `
  export * as api from "./src/entries/index.ts";
  export { standardPlugins } from "./src/config/standard-plugins.ts";
  export { standardConverters } from "./src/layouts/pattern/standard-converters.ts";`;

/** Each plugin's declaration, with the names under which the package exports its function. */
export async function standardDeclarations() {
  const { api, standardPlugins, standardConverters } = await importSource(ENTRY);
  return [...standardPlugins, api.keyValueQueue, ...standardConverters].map((plugin) => ({
    ...plugin.declaration,
    isElement: plugin !== api.keyValueQueue,
    functions: Object.keys(api).filter((name) => api[name] === plugin),
  }));
}
