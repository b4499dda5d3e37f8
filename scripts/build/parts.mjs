// Turns Rollup's CommonJS chunks into the loader and its parts. platform/browser/loader/part-runtime.ts runs them.
import { createHash } from "node:crypto";
import { basename, relative } from "node:path";

export const LOADER = "logferry.loader.min.js";
const PLACEHOLDER = "HASHHASH";

export const partFileOf = ({ name }) => `parts/${PLACEHOLDER}/${name}.min.js`;

const DYNAMIC_IMPORT = /Promise\.resolve\(\)\.then\(\(\) => require\('([^']+)'\)\)/g;

const nameOf = (file) => (basename(file) === LOADER ? "loader" : basename(file, ".min.js"));

/** Modules that mostly come together. Rollup would make a file for each set of users, and small files compress badly. */
const GROUPS = Object.entries({
  xml: /formats\/(read-xml|check-xml|xml-tree)/,
  json: /formats\/(parse-json|data-tree)/,
  properties: /formats\/(parse|read)-properties/,
  // No plugin is in these two. Several parts use each: see shared-parts.mjs.
  text: /src\/dates\/|regex-option|template-(for|option)/,
  events: /layouts\/stack-trace|ring-buffer|buffer-options|wire-event/,
  stored: /queues\/(indexed-db-queue|chunk-key|stored\/(?!unused))|parts\/stored|storage\/lock|page\/background-sync/,
  delivery:
    /src\/delivery\/(?!consent|discard-queued|schedulers\/(consumer-loop|request-scheduler)|drivers\/(process|request|exit)|queues\/(stored|key-value))|appenders\/delivering\/(?!siteless)|remote\/(fetch|http)-|retry-after|parts\/delivery|json-(line|text)|appending\/manager|safety\/consumer|(binding|url)-option|shared\/post|post-later/,
});

export const groupOf = (id) => GROUPS.find(([, pattern]) => pattern.test(relative(".", id).replaceAll("\\", "/")))?.[0];

export const partWrappers = {
  name: "part-wrappers",

  /** No line is added, so the source maps hold. */
  renderChunk(code, { fileName, isEntry }, _, { chunks }) {
    const withNeeds = (name) => {
      const names = new Set([name]);
      for (const one of names) {
        const { imports } = Object.values(chunks).find((chunk) => nameOf(chunk.fileName) === one);
        for (const needed of imports.map(nameOf)) if (needed !== "loader" && needed !== "core") names.add(needed);
      }
      return [...names].join(" ");
    };
    const body = code
      .replace(DYNAMIC_IMPORT, (_, file) => `${isEntry ? "exports.load" : "$load"}("${withNeeds(nameOf(file))}")`)
      .replace(/\brequire\('([^']+)'\)/g, (_, file) => `require("${nameOf(file)}")`);
    const slot = `(globalThis[Symbol.for("logferry.parts/${PLACEHOLDER}")] ??= {})["${nameOf(fileName)}"]`;
    return {
      code: isEntry
        ? `(function (exports) {${body}\n})({});`
        : `${slot} = function (exports, require, $load) {${body}\n};`,
      map: null,
    };
  },

  generateBundle(_, bundle) {
    const files = Object.values(bundle).sort((a, b) => a.fileName.localeCompare(b.fileName));
    const hash = createHash("sha256");
    for (const file of files) hash.update(file.code ?? "");
    const digest = hash.digest("hex").slice(0, PLACEHOLDER.length);
    for (const file of files) {
      file.fileName = file.fileName.replace(PLACEHOLDER, digest);
      if (file.code) file.code = file.code.replaceAll(PLACEHOLDER, digest);
    }
    const scripts = [...files.flatMap(({ code, fileName }) => (code ? fileName : [])), "logferry.yaml.min.js"];
    this.emitFile({ type: "asset", fileName: "logferry.precache.json", source: `${JSON.stringify(scripts)}\n` });
  },
};
