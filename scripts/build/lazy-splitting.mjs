// esbuild's code splitting goes by what a module could reach, and not by what it uses. Other bundlers need none of this.
import { posix } from "node:path";

const RE_EXPORT = /^export \{ (.+) \} from '\.\/(.+)\.js';$/gm;
const PART = /^config\/on-demand\/parts\/.+\.js$/;
const HUB = "config/on-demand/configure-on-demand.js";
const DELIVERY = "config/on-demand/parts/delivery.js";
const CHUNKS = "delivery/batches/chunk.js";

function withImports(bundle, files) {
  const all = new Set(files);
  for (const one of all) for (const imported of bundle[one].imports) all.add(imported);
  return all;
}

/** Has a module name others, and take nothing from them. */
function reach(chunk, files) {
  const from = posix.dirname(chunk.fileName);
  chunk.code = files.map((file) => `export {} from './${posix.relative(from, file)}'; `).join("") + chunk.code;
}

/** A module that declares what `path` exports as `names`. esbuild would see through a plain re-export. */
function forwarder(path, names) {
  const own = [...new Set(names.split(", ").map((name) => name.split(" as ")[0]))];
  const imports = `import { ${own.map((name) => `${name} as _${name}`).join(", ")} } from './${posix.basename(path)}.js';\n`;
  return imports + own.map((name) => `export const ${name} = _${name};\n`).join("");
}

/** No line is added to a module, so the source maps hold. */
export const lazySplitting = {
  name: "lazy-splitting",
  generateBundle(_, bundle) {
    const parts = Object.keys(bundle).filter((file) => PART.test(file));
    const eager = withImports(bundle, ["entries/lazy.js"]);
    const reached = withImports(bundle, parts);

    // A page that imports anything from the main entry would load every part that the entry re-exports from. An unused
    // forwarder is dropped, and what is behind it is then out of reach.
    bundle["index.js"].code = bundle["index.js"].code.replace(RE_EXPORT, (line, names, path) => {
      if (eager.has(`${path}.js`) || !reached.has(`${path}.js`)) return line;
      this.emitFile({ type: "asset", fileName: `${path}.export.js`, source: forwarder(path, names) });
      return `export { ${names} } from './${path}.export.js';`;
    });

    // Each set of parts that uses a module would make a chunk. Through the hub, each part reaches all of the core, and
    // those that build on delivery reach all of that.
    const builtOnDelivery = parts.filter((file) => file !== DELIVERY && withImports(bundle, [file]).has(CHUNKS));
    for (const file of builtOnDelivery) reach(bundle[file], [DELIVERY]);
    for (const file of parts) reach(bundle[file], [HUB]);
    // esbuild looks no further than a module that is unused, as `configureFrom`'s is beside a compiled file.
    reach(
      bundle[HUB],
      [...eager].filter((file) => file !== HUB && !file.startsWith("entries/")),
    );
  },
};
