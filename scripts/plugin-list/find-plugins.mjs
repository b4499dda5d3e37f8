// Finds the standard plugins: each export of a folder's index.ts that has a declaration.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { importSource } from "../import-source.mjs";

export const inSource = (path) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

/** The folders whose plugins the main entry exports, in the order in which messages offer them. */
export const FOLDERS = "appenders files policies filters layouts messages selectors config/elements capture".split(" ");

/** Only pages load parts, and they have no disk. */
const indexOf = (folder) => (folder === "files" ? "files/stand-ins" : `${folder}/index`);

/** The module of each name that `index` exports from elsewhere, in the order in which they are written. */
function modulesOf(index) {
  const { statements } = ts.createSourceFile(index, readFileSync(inSource(`${index}.ts`), "utf8"), "ESNext");
  const pairs = statements.filter(ts.isExportDeclaration).flatMap(({ exportClause, moduleSpecifier }) => {
    const names = exportClause?.elements;
    if (!names || !moduleSpecifier || names.some(({ propertyName }) => propertyName))
      throw new Error(`src/${index}.ts may only have lines such as: export { fooFilter } from "./foo-filter.js"`);
    const module = posix.join(posix.dirname(index), moduleSpecifier.text).replace(/\.js$/, "");
    return names.map(({ name }) => [name.text, module]);
  });
  return new Map(pairs);
}

/** Each plugin has the `name` of its export, its `folder`, its `module` and its `declaration`. Paths are under `src`. */
export async function findPlugins() {
  const folders = [...FOLDERS, "lookups"];
  const entry = folders.map((folder) => `export * as "${folder}" from "./src/${indexOf(folder)}.ts";`).join("\n");
  // Templates import a generated file, which may still name a lookup that is gone.
  const source = await importSource(entry, { "standard-lookups": "export const standardLookups = [];" });
  return folders.flatMap((folder) => {
    const modules = modulesOf(indexOf(folder));
    // The reference lists lookups as their index does, by subject.
    const names = folder === "lookups" ? [...modules.keys()] : Object.keys(source[folder]).sort();
    return names.flatMap((name) => {
      const { declaration } = Object(source[folder][name]);
      return declaration ? { name, folder, module: modules.get(name) ?? indexOf(folder), declaration } : [];
    });
  });
}
