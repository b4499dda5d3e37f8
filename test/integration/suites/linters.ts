import { readFileSync } from "node:fs";
import { publint } from "publint";
import { describe, expect, test } from "vitest";
import { execute } from "../../runtimes/support.js";
import { inPackage, tarball, tool } from "../support/project.js";

describe("the package's linters", () => {
  test("publint has no error, warning or suggestion", async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    expect((await publint({ pack, strict: true })).messages).toEqual([]);
  });

  test("attw finds every entry's types under every resolution", async () => {
    // The schemas are data, and have no types.
    const forLibrary = ["--format", "ascii", "--exclude-entrypoints", "schema.json", "precache.json", "schema.xsd"];
    const library = await execute([tool("attw"), tarball, ...forLibrary, "viewer", "collector"], { NO_COLOR: "1" });
    expect(library.code, library.stdout).toBe(0);

    // The viewer and the collector are ESM only.
    const options = ["--profile", "esm-only", ...forLibrary];
    const { code, stdout } = await execute([tool("attw"), tarball, ...options], { NO_COLOR: "1" });
    expect(code, stdout).toBe(0);

    // That profile does not fail for node10, but still reports on it.
    const { exports } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
    const entries = Object.keys(exports).filter((entry) => exports[entry].types);
    const reportOf = (entry: string) =>
      stdout.split(/^\*+$/m).find((part) => part.includes(`"logferry${entry.slice(1)}"`));
    for (const entry of entries) expect(reportOf(entry), entry).toMatch(/^node10:.*🟢/m);
  });
});
