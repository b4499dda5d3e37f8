import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { execute } from "../../runtimes/support.js";
import { inProject, tool } from "../support/project.js";

const NODE_NEXT = { module: "nodenext" };
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
const EVERY_ENTRY = ["portable.ts", "viewer.ts", "collector.ts"];

const CASES = [
  { name: "neither DOM nor Node types, by nodenext", files: ["portable.ts", "required.cts"], options: NODE_NEXT },
  {
    name: "a worker's types, by bundler",
    files: ["portable.ts"],
    options: { ...BUNDLER, lib: ["es2022", "webworker"] },
  },
  {
    name: "Node's types alone, by nodenext",
    files: ["portable.ts", "collector.ts"],
    options: { ...NODE_NEXT, types: ["node"] },
  },
  {
    name: "the DOM's types alone, by bundler",
    files: ["portable.ts", "viewer.ts"],
    options: { ...BUNDLER, lib: ["es2022", "dom"] },
  },
  {
    name: "declarations that a package of plugins emits",
    files: ["plugin-package.ts"],
    options: { ...NODE_NEXT, declaration: true },
  },
  { name: "no bundler's types, for the plugins and their modules", files: ["bundlers.ts"], options: NODE_NEXT },
  { name: "what the viewer and the collector bring in themselves", files: EVERY_ENTRY, options: BUNDLER },
];

describe("the installed types", () => {
  test.each(CASES.map((each) => [each.name, each] as const))("hold with %s", async (_, { files, options }) => {
    const compilerOptions = {
      ...{ target: "es2022", lib: ["es2022"], types: [], noEmit: true, strict: true, exactOptionalPropertyTypes: true },
      // Only TypeScript's own libraries go unchecked.
      ...{ skipLibCheck: false, skipDefaultLibCheck: true },
      ...options,
    };
    writeFileSync(inProject("types/tsconfig.json"), JSON.stringify({ compilerOptions, files }));
    expect(await execute([tool("tsc"), "--project", inProject("types")])).toEqual({ code: 0, stdout: "", stderr: "" });
  });
});
