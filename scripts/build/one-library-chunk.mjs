import { resolve } from "node:path";

const MAIN = resolve("src/entries/index.ts");

/**
 * A `manualChunks` that puts all that the main entry imports in one file. Node resolves, reads and links each file in
 * turn, which takes longer than parsing it.
 */
export function oneLibraryChunk() {
  let imported;
  return (id, { getModuleInfo }) => {
    if (!imported) {
      imported = new Set([MAIN]);
      for (const one of imported) for (const next of getModuleInfo(one).importedIds) imported.add(next);
    }
    return imported.has(id) && !getModuleInfo(id).isEntry ? "library" : undefined;
  };
}
