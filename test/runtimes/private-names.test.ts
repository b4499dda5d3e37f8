import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PRIVATE_NAMES } from "../../scripts/build/private-names.mjs";

const read = (path: string) => readFileSync(path, "utf8");
const source = ["src", "platform"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
  .filter((path) => path.endsWith(".ts"))
  .map(read)
  .join("\n");

const namesIn = (text: string, patternOf: (name: string) => string) =>
  PRIVATE_NAMES.filter((name) => new RegExp(patternOf(name)).test(text));

test("no name that a build shortens is a published member, or is stored", () => {
  expect(namesIn(read("api-report.txt"), (name) => `(\\n|[{;]|readonly) +${name}\\??[:(<]`)).toEqual([]);
  const stored = readdirSync("test/browser/stored-formats").map((file) => read(`test/browser/stored-formats/${file}`));
  expect(namesIn(stored.join(), (name) => `"${name}":`)).toEqual([]);
});

test("each is in use, and none is reached through text", () => {
  expect(namesIn(source, (name) => `\\b${name}\\b`)).toEqual(PRIVATE_NAMES);
  expect(namesIn(source, (name) => `\\["${name}"\\]|"${name}" in `)).toEqual([]);
});

test("no member of the source already has one of the short names", () => {
  expect(source.replace(/\/\*[^]*?\*\/|\/\/.*/g, "").match(/[\w)\]]\??\.[$_]?[a-zA-Z]\b(?![/"`.])/g)).toBeNull();
});
