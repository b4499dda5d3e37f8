// What makes an import slow. The time itself is in bench/import.mjs.
import { build } from "esbuild";
import { expect, test } from "vitest";
import { execute, scriptFile } from "./support.js";

test.each(["node", "deno"])("the main entry for %s is two files, which import nothing else", async (runtime) => {
  const main = `dist/${runtime}/index.js`;
  const options = { bundle: true, write: false, metafile: true, format: "esm", platform: "node" } as const;
  const { inputs } = (await build({ entryPoints: [main], ...options })).metafile;
  const imported = new Set([main]);
  for (const file of imported)
    for (const { path, kind } of inputs[file]?.imports ?? []) if (kind === "import-statement") imported.add(path);
  expect([...imported]).toEqual([main, `dist/${runtime}/chunks/library.js`]);
});

test("importing the package makes Node load none of its own modules", async () => {
  const source = `await import("${scriptFile("").replace(/.*\//, "./")}");
    const { length } = process.moduleLoadList;
    await import("logferry");
    const loaded = process.moduleLoadList.slice(length);
    console.log(JSON.stringify(loaded));`;
  expect(await execute([process.execPath, scriptFile(source)])).toEqual({ code: 0, stdout: "[]\n", stderr: "" });
});
