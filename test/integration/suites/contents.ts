import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ENTRY_NAMES } from "../../../scripts/build/entries.mjs";
import { filesIn, inPackage, inProject, installedBytes, tarball } from "../support/project.js";

const TARBALL_BUDGET_BYTES = 2_950_000;
const UNPACKED_BUDGET_BYTES = 11_600_000;
const INSTALL_BUDGET_BYTES = 13_000_000;

const read = (file: string) => readFileSync(file, "utf8");
const builtFiles = (pattern: RegExp) => filesIn(inPackage("dist")).filter((file) => pattern.test(file));

describe("the tarball", () => {
  test("holds the build, the manual and the licence, within its budget", () => {
    expect(readdirSync(inPackage())).toEqual(
      expect.arrayContaining(["LICENSE", "README.md", "dist", "docs", "package.json"]),
    );
    expect(
      readdirSync(inPackage()).filter((name) => !/^([A-Z]+(\.md)?|dist|docs|examples|package\.json)$/.test(name)),
    ).toEqual([]);
    expect(readdirSync(inPackage("examples"))).toEqual(["plugin-package"]);
    expect(readdirSync(inPackage("dist")).filter((name) => name.startsWith("."))).toEqual([]);
    expect(read(inPackage("LICENSE"))).toMatch(/Apache License\s+Version 2\.0/);
    expect(statSync(tarball).size).toBeLessThan(TARBALL_BUDGET_BYTES);
    expect(filesIn(inPackage()).reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThan(
      UNPACKED_BUDGET_BYTES,
    );
  });

  test("installs within its budget, with all that it depends on", () => {
    expect(installedBytes).toBeGreaterThan(statSync(tarball).size);
    expect(installedBytes).toBeLessThan(INSTALL_BUDGET_BYTES);
  });

  test("has every source map that a file names, each on the ignore list, and a module's with its source inside", () => {
    const named = builtFiles(/\.js$/).flatMap((file) => {
      const name = /^\/\/# sourceMappingURL=(.+)$/m.exec(read(file))?.[1];
      return name ? [join(dirname(file), name)] : [];
    });
    expect(named).toContain(inPackage("dist/logferry.min.js.map"));
    expect(builtFiles(/\.map$/).sort()).toEqual([...new Set(named)].sort());
    for (const file of named) {
      const { sources, sourcesContent, ignoreList, x_google_ignoreList } = JSON.parse(read(file));
      expect(ignoreList ?? x_google_ignoreList ?? [], file).toHaveLength(sources.length);
      if (!file.endsWith(".min.js.map")) expect(sourcesContent.filter(Boolean), file).toHaveLength(sources.length);
    }
  });

  test("has a notice for each package whose code it carries, and for no other", () => {
    const paths = [
      ...builtFiles(/\.js$/),
      ...builtFiles(/\.map$/).flatMap((file) => JSON.parse(read(file)).sources),
      // These name each module or package in a comment.
      ...builtFiles(/cli.vendor|node.chunks/).flatMap((file) => read(file).match(/^\/\/ node_modules\/.*/gm) ?? []),
    ];
    const carried = paths.flatMap(
      (path) =>
        /(?:\/vendor|(?:\.\.\/|\/\/ )node_modules)\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll("\\", "/"))?.[1] ?? [],
    );
    const notices = read(inPackage("dist/THIRD-PARTY-NOTICES.txt")).split("\n----\n\n");
    expect(notices.map((notice) => notice.split(" ")[0]).sort()).toEqual([...new Set(carried)].sort());
    for (const notice of notices) expect(notice).toMatch(/\n\n[^]*(copyright|author)/i);
  });

  test("exports its scripts and schemas, and no inner module", () => {
    const { resolve } = createRequire(inProject("package.json"));
    const scripts = ["", ".loader", ".full", ".esm", ".xml", ".yaml", ".viewer"].map(
      (kind) => `dist/logferry${kind}.min.js`,
    );
    for (const path of scripts) expect(resolve(`logferry/${path}`)).toBe(inPackage(path));
    expect(resolve("logferry/precache.json")).toBe(inPackage("dist/logferry.precache.json"));
    expect(resolve("logferry/schema.json")).toBe(inPackage("dist/logferry.schema.json"));
    expect(resolve("logferry/schema.xsd")).toBe(inPackage("dist/logferry.xsd"));

    for (const path of ["dist/browser/api/level.js", "dist/node/index.js", "dist/cli/main.js"]) {
      expect(existsSync(inPackage(path))).toBe(true);
      expect(() => resolve(`logferry/${path}`)).toThrow(/^Cannot find module .*entries/);
    }
    for (const path of ["index", "api/level", "chunks/status", "../index", "../chunks/status"])
      expect(() => resolve(`logferry/${path}`), path).toThrow();
  });

  test("has every entry, and nothing else, where the pattern of `exports` looks under each condition", () => {
    const targetsIn = (target: string | object): string[] =>
      typeof target === "string" ? [target] : Object.values(target).flatMap(targetsIn);
    for (const target of new Set(targetsIn(JSON.parse(read(inPackage("package.json"))).exports["./*"]))) {
      const [folder, ending] = target.split("*") as [string, string];
      const found = filesIn(inPackage(folder)).filter((file) => file.endsWith(ending));
      const names = ENTRY_NAMES.filter((name) => name !== "index" || folder.includes("/types/"));
      expect(found.sort(), target).toEqual(names.map((name) => inPackage(folder, name + ending)).sort());
    }
  });
});
