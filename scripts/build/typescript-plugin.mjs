import { dirname, resolve } from "node:path";
import { transform } from "esbuild";
import { mangling } from "./private-names.mjs";
import { trimOutput } from "./trim-output.mjs";

const options = {
  target: "es2022",
  charset: "utf8",
  sourcemap: true,
  legalComments: "none",
  tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true, useDefineForClassFields: true } },
};
const caches = { plain: new Map(), mangled: new Map() };

/**
 * Strips types and comments, once for all bundles; `tsc` checks the types. `replacements` maps a source file to the one
 * that takes its place in this bundle. A key of two files, with a space between, holds only where the first imports.
 */
export function typescript(replacements) {
  const isBundled = /^platform\/(browser|workerd|edge)\//.test(replacements["src/platform.ts"] ?? "");
  const compiled = isBundled ? caches.mangled : caches.plain;
  const replaced = new Map(
    Object.entries(replacements).map(([from, to]) => [
      from
        .split(" ")
        .map((path) => resolve(path))
        .join(" "),
      resolve(to),
    ]),
  );
  return {
    name: "typescript",
    resolveId(source, importer) {
      if (!importer?.endsWith(".ts") || !source.startsWith(".")) return null;
      const path = resolve(dirname(importer), source.replace(/\.js$/, ".ts"));
      return replaced.get(`${importer} ${path}`) ?? replaced.get(path) ?? path;
    },
    async transform(source, sourcefile) {
      const loader = sourcefile.endsWith(".ts") ? "ts" : "js";
      const compile = async () => {
        const { code, map } = await transform(source, {
          ...options,
          ...(isBundled && loader === "ts" && mangling),
          loader,
          sourcefile,
        });
        return { code: loader === "ts" ? trimOutput(code, this.parse(code)) : code, map };
      };
      if (!compiled.has(sourcefile)) compiled.set(sourcefile, compile());
      return { ...(await compiled.get(sourcefile)) };
    },
  };
}
