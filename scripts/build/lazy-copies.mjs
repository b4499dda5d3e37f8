import { posix } from "node:path";

const SPECIFIERS = /(?<=from |import\()'(\.[^']+)\.js'/g;
const HUB = "config/on-demand/configure-on-demand.js";

function withImports(bundle, file) {
  const all = new Set([file]);
  for (const one of all) for (const imported of bundle[one].imports) all.add(imported);
  return all;
}

/**
 * For esbuild's code splitting, which goes by what a module could reach and not by what it uses.
 * - A page that imports anything from the main entry would load every chunk that the entry re-exports from. So
 *   `logferry/lazy` gets its own copies of those modules, which are thin, and shares what they import.
 * - Each set of parts that uses a module would make a chunk. So each part names the hub, and through it reaches all.
 */
export const lazyCopies = {
  name: "lazy-copies",
  generateBundle(_, bundle) {
    const eager = withImports(bundle, "entries/lazy.js");
    const onDemand = Object.values(bundle).filter(
      ({ code, fileName }) => code && fileName.startsWith("config/on-demand/"),
    );
    const parts = new Set(onDemand.flatMap(({ dynamicImports }) => dynamicImports));
    const copies = new Set();

    function rewritten({ code, fileName }) {
      const folder = posix.dirname(fileName);
      const linked = code.replace(SPECIFIERS, (whole, path) => {
        const file = posix.join(folder, `${path}.js`);
        if (eager.has(file) || !bundle["index.js"].imports.includes(file)) return whole;
        copies.add(file);
        return `'${path}.lazy.js'`;
      });
      // No line is added, so the source map holds.
      return parts.has(fileName) ? `export {} from './${posix.relative(folder, HUB)}'; ${linked}` : linked;
    }

    for (const chunk of onDemand) chunk.code = rewritten(chunk);
    for (const file of copies)
      this.emitFile({ type: "asset", fileName: file.replace(/js$/, "lazy.js"), source: rewritten(bundle[file]) });
  },
};
