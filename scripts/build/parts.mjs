// Turns Rollup's CommonJS chunks into the loader and its parts. platform/browser/loader/part-runtime.ts runs them.
import { createHash } from "node:crypto";
import { basename, relative } from "node:path";
import { namingOf, withExportsListed } from "./loader-exports.mjs";

export const LOADER = "logferry.loader.min.js";
const FOLDER_PLACEHOLDER = "HASHHASH";
/** The parts that the loader asks for itself. The core knows the others. */
const FIRST_PARTS = ["core", "hashes", "xml", "json", "properties"];
/** The parts whose hashes the loader holds. The part `hashes` has the others'. */
const FIRST_HASHES = ["core", "hashes", "xml"];

export const partFileOf = ({ name }) => `parts/${FOLDER_PLACEHOLDER}/${name}.min.js`;

const sha256 = (text, encoding) => createHash("sha256").update(text).digest(encoding);

const nameOf = (file) => (file === LOADER ? "loader" : basename(file, ".min.js"));

/** As long as the hash, so that the source maps hold once it is replaced. */
const placeholderOf = (name) => `#${name}#`.padEnd(51, "#");

/** Modules that mostly come together. Rollup would make a file for each set of users, and small files compress badly. */
const GROUPS = Object.entries({
  xml: /formats\/(read-xml|check-xml|xml-tree)/,
  yaml: /formats\/parse-yaml|node_modules\/yaml\//,
  json: /formats\/(parse-json|data-tree)/,
  properties: /formats\/(parse|read)-properties/,
  // `hmac` uses its tool too, which would otherwise be one more file for every page with a header.
  secrets: /parts\/secrets|tools\/(strip-secrets|restore-secrets|hash-options)|pair-(elements|options)/,
  // No plugin is in these two. Several parts use each: see shared-parts.mjs.
  text: /src\/dates\/|(regex|pattern)-option|template-(for|option)|filters\/match\.|build\/(suggestions|nodes-in)|notify-collectors/,
  events: /layouts\/stack-trace|ring-buffer|buffer-options|wire-event/,
  consent: /parts\/consent|delivery\/consent\/(erase|share-hold)/,
  stored:
    /queues\/(indexed-db-queue|chunk-key|stored\/(?!unused|background-sync))|parts\/stored|storage\/lock|page\/background-sync/,
  delivery:
    /src\/delivery\/(?!consent|schedulers\/(consumer-loop|request-scheduler)|drivers\/(process|request|exit)|queues\/(stored|key-value))|appenders\/delivering\/(?!siteless)|remote\/(fetch|http)-|retry-after|parts\/delivery|json-(line|text)|appending\/manager|safety\/consumer|(binding|url)-option|shared\/post|post-later/,
});

export const groupOf = (id) => GROUPS.find(([, pattern]) => pattern.test(relative(".", id).replaceAll("\\", "/")))?.[0];

/** The tables that the loader, the core and `hashes` hold: for each part, its hash or nothing, and the parts that it needs. */
function tablesOf(chunks) {
  const imports = new Map(Object.values(chunks).map((chunk) => [nameOf(chunk.fileName), chunk.imports.map(nameOf)]));
  if (imports.get("loader").length) throw new Error(`The loader must not need ${imports.get("loader").join(", ")}`);
  /** The loader and the core are there before any other part runs. */
  const importsOf = (name) => imports.get(name).filter((needed) => needed !== "loader" && needed !== "core");
  const allNeedsOf = (name, path = []) => {
    // The loader fetches a part's needs by recursion, which would never end.
    if (path.includes(name)) throw new Error(`These parts import one another: ${path.join(", ")}`);
    return importsOf(name).flatMap((needed) => [needed, ...allNeedsOf(needed, [...path, name])]);
  };
  /** Without those that come with another. */
  const needsOf = (name) =>
    importsOf(name).filter((one) => !importsOf(name).some((other) => allNeedsOf(other).includes(one)));
  const first = new Set(FIRST_PARTS.flatMap((name) => [name, ...allNeedsOf(name)]));
  const others = (known) => [...imports.keys()].filter((name) => name !== "loader" && !known.includes(name));
  const tableOf = (names, hashed) =>
    JSON.stringify(
      Object.fromEntries(
        names.map((name) => [name, [hashed.includes(name) ? placeholderOf(name) : "", ...needsOf(name)]]),
      ),
    );
  return {
    loader: tableOf([...first], FIRST_HASHES),
    core: tableOf(others([...first]), []),
    hashes: tableOf(others(FIRST_HASHES), others(FIRST_HASHES)),
  };
}

export const partWrappers = {
  name: "part-wrappers",

  renderDynamicImport: ({ targetChunk }) => targetChunk && { left: "$load(", right: ")" },

  /** The code begins on the second line, after the banner, and stays there. So the source maps hold. */
  banner: "/**/",

  renderChunk(code, { fileName }, _, { chunks }) {
    const name = nameOf(fileName);
    const tables = tablesOf(chunks);
    const shared = chunks[LOADER].exports;
    if (name === "loader")
      return {
        code: `(function (exports, $load) { "use strict"; const $parts = ${tables.loader};${withExportsListed(code, this.parse(code), shared)}\n})({});`,
        map: null,
      };
    const slot = `(globalThis[Symbol.for("logferry.parts/${FOLDER_PLACEHOLDER}")] ??= {})["${name}"]`;
    const prologue = { core: `Object.assign($parts, ${tables.core});`, hashes: `const $hashed = ${tables.hashes};` };
    const isFirst = name in prologue && chunks[fileName].imports.includes(LOADER);
    const naming = isFirst ? namingOf(shared) : "";
    return {
      code: `${slot} = function (exports, require, $load, $parts) { "use strict"; ${prologue[name] ?? ""}${naming}${code}\n};`,
      map: null,
    };
  },

  /** It is the last to change the code, since the hashes are of the files as they are written. */
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      const files = Object.values(bundle).sort((a, b) => a.fileName.localeCompare(b.fileName));
      const chunks = files.filter(({ code }) => code);
      const folder = sha256(chunks.map(({ code }) => code).join(""), "hex").slice(0, FOLDER_PLACEHOLDER.length);
      for (const file of files) file.fileName = file.fileName.replace(FOLDER_PLACEHOLDER, folder);
      for (const chunk of chunks) chunk.code = chunk.code.replaceAll(FOLDER_PLACEHOLDER, folder);

      // A file is hashed once the hashes that it holds are in it: the other parts, then `hashes`, then the loader.
      const holders = ["hashes", "loader"].map((name) => chunks.find(({ fileName }) => nameOf(fileName) === name));
      for (const part of [...chunks.filter((chunk) => !holders.includes(chunk)), holders[0]]) {
        const placeholder = placeholderOf(nameOf(part.fileName));
        const holder = holders.find(({ code }) => code.includes(placeholder));
        if (!holder) this.error(`${part.fileName} has no place for its hash`);
        holder.code = holder.code.replace(placeholder, `sha256-${sha256(part.code, "base64")}`);
      }

      const source = `${JSON.stringify(chunks.map(({ fileName }) => fileName))}\n`;
      this.emitFile({ type: "asset", fileName: "logferry.precache.json", source });
    },
  },
};
