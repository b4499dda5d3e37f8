import { readFileSync } from "node:fs";
import { publint } from "publint";
import { describe, expect, test } from "vitest";
import { expandedExports } from "../../../scripts/build/entries.mjs";
import { execute } from "../../runtimes/support.js";
import { inPackage, tarball, tool } from "../support/project.js";

describe("the package's linters", () => {
  test("publint has no error, warning or suggestion", async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    expect((await publint({ pack, strict: true })).messages).toEqual([]);
  });

  test("attw finds every entry's types under every resolution", async () => {
    // attw cannot expand a pattern, so it is given each entry. The schemas are data, and have no types.
    const exports = expandedExports(JSON.parse(readFileSync(inPackage("package.json"), "utf8")).exports);
    const entries = Object.keys(exports).filter((entry) => exports[entry].types);
    const attw = (checked: string[], ...options: string[]) =>
      execute([tool("attw"), tarball, "--format", "ascii", ...options, "--entrypoints", ...checked], { NO_COLOR: "1" });

    const library = await attw(entries.filter((entry) => exports[entry].require));
    expect(library.code, library.stdout).toBe(0);

    // The viewer and the tools for Node are ESM only.
    const { code, stdout } = await attw(entries, "--profile", "esm-only");
    expect(code, stdout).toBe(0);

    // That profile does not fail for node10, but still reports on it.
    const reportOf = (entry: string) =>
      stdout.split(/^\*+$/m).find((part) => part.includes(`"logferry${entry.slice(1)}"`));
    for (const entry of entries) expect(reportOf(entry), entry).toMatch(/^node10:.*🟢/m);
  });
});
