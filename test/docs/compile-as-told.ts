import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect } from "vitest";
import { execute } from "../runtimes/support.js";

/** Runs a sample's `logferry compile` on `file`. Gives `source`, which imports the module, with the path of the result. */
export async function compileAsTold(command: string, file: string, source: string): Promise<string> {
  const folder = `test-results/scripts/${crypto.randomUUID()}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/log4j2.xml`, file);
  const args = command
    .replace(/ (?=log4j2\.xml|src\/)/g, ` ${folder}/`)
    .split(" ")
    .slice(2);
  const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await execute([process.execPath, bin.logferry, ...args])).toEqual({ code: 0, stdout: "", stderr: "" });
  return source.replace('"./log4j2.js"', `"./${folder}/src/log4j2.js"`);
}
