import { readdirSync } from "node:fs";

/** The name of each file in `src/entries`, such as `workers/code`. The pattern in `exports` publishes them all. */
export const ENTRY_NAMES = readdirSync(new URL("../../src/entries", import.meta.url), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/").replace(/\.ts$/, ""))
  .sort();

/** Where an entry is in a runtime's folder. The pattern reaches all of `entries`, so that holds nothing else. */
export const builtPathOf = (name) => (name === "index" ? name : `entries/${name}`);

/** A package's `exports`, with each entry in the place of the pattern, and without what is closed. */
export function expandedExports(exports) {
  const expand = (target) =>
    ENTRY_NAMES.filter((name) => !(`./${name}` in exports)).map((name) => [
      `./${name}`,
      JSON.parse(JSON.stringify(target).replaceAll("*", name)),
    ]);
  const all = Object.entries(exports).flatMap(([path, target]) => (path === "./*" ? expand(target) : [[path, target]]));
  return Object.fromEntries(all.filter(([, target]) => target));
}
