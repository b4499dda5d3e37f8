import { resolve } from "node:path";
import { build } from "esbuild";
import { writeNotices } from "./licence-notices.mjs";

/** What the command line imports from each package. Installed whole, they would be over ten times as large. */
const USED = {
  "@babel/parser": "parse",
  "@jridgewell/trace-mapping": "AnyMap, originalPositionFor, sourceContentFor",
  protobufjs: "default",
};

const fileOf = (name) => `vendor/${name}/index.js`;

/** Copies those parts to `vendor` in the command line's folder. esbuild does it, since some of them are CommonJS. */
export const vendored = {
  name: "vendored",
  resolveId: (name) => (Object.hasOwn(USED, name) ? { id: resolve("cli", fileOf(name)), external: "relative" } : null),
  async generateBundle() {
    for (const [name, imports] of Object.entries(USED)) {
      const { outputFiles, metafile } = await build({
        stdin: { contents: `export { ${imports} } from "${name}"`, resolveDir: "." },
        // A browser's version of a package calls no `require`, which an ES module lacks.
        ...{ bundle: true, format: "esm", platform: "browser", write: false, metafile: true },
        ...{ minifySyntax: true, minifyIdentifiers: true, legalComments: "none" },
      });
      this.emitFile({ type: "asset", fileName: fileOf(name), source: outputFiles[0].text });
      writeNotices(Object.keys(metafile.inputs).flatMap((path) => (path.includes(":") ? [] : resolve(path))));
    }
  },
};
