import { readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import ts from "typescript";

/** Removes the declarations that no entry leads to, which are most of them, and the folders that held only those. */
export function pruneTypes(folder, isEntry = (file) => file.startsWith(join(folder, "entries", sep))) {
  const all = readdirSync(folder, { recursive: true }).flatMap((name) =>
    name.endsWith(".d.ts") ? join(folder, name) : [],
  );
  const reached = new Set(all.filter(isEntry));
  for (const file of reached)
    for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles)
      if (fileName.startsWith(".")) reached.add(join(dirname(file), fileName.replace(/\.js$/, ".d.ts")));
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    if (![...reached].some((file) => (file + sep).startsWith(path + sep)))
      rmSync(path, { recursive: true, force: true });
  }
}
