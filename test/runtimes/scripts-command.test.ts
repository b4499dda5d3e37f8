import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { execute, scriptFile } from "./support.js";

const scripts = (...args: string[]) => execute([process.execPath, "dist/cli/main.js", "scripts", ...args]);

test("copies all that the precache list names, and keeps what the folder has", async () => {
  const folder = `${scriptFile("")} site/js`;
  mkdirSync(`${folder}/parts/earlier`, { recursive: true });
  writeFileSync(`${folder}/parts/earlier/core.min.js`, "");
  expect(await scripts(folder)).toMatchObject({ code: 0, stderr: "" });
  const listed = JSON.parse(readFileSync(`${folder}/logferry.precache.json`, "utf8"));
  expect(listed).toContain("logferry.loader.min.js");
  for (const file of [...listed, "logferry.full.min.js"])
    expect(readFileSync(`${folder}/${file}`, "utf8"), file).toBe(readFileSync(`dist/${file}`, "utf8"));
  expect(["parts/earlier/core.min.js", "node"].map((path) => existsSync(`${folder}/${path}`))).toEqual([true, false]);
});

test("says what is wrong with its arguments", async () => {
  expect(await scripts()).toMatchObject({ code: 2, stderr: expect.stringContaining("needs one folder") });
  expect(await scripts(scriptFile(""))).toMatchObject({ code: 2, stderr: expect.stringContaining("is a file") });
});
