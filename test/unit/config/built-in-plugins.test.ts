import { readdirSync, readFileSync } from "node:fs";
import * as logferry from "logferry";
import { expect, test } from "vitest";
import { generatedFiles, PARTS_FOLDER } from "../../../scripts/plugin-list/generated-files.mjs";
import { partOf } from "../../../scripts/plugin-list/part-rules.mjs";
import { builtInPlugins } from "../../../src/config/built-in-plugins.js";
import * as pluginExports from "../../../src/config/plugin-exports.js";
import * as lookups from "../../../src/lookups/index.js";

test("the lists of plugins are what `npm run plugins` writes", async () => {
  const files = await generatedFiles();
  for (const [path, text] of files) expect(readFileSync(`src/${path}`, "utf8"), path).toBe(text);
  const parts = readdirSync(`src/${PARTS_FOLDER}`).map((name) => `${PARTS_FOLDER}/${name}`);
  expect(parts.filter((path) => !files.has(path))).toEqual([]);
});

test("a file can name every plugin that the package exports, but the one that is nothing without code", () => {
  const missing = Object.entries(logferry).filter(([, value]) => value.declaration && !builtInPlugins.includes(value));
  expect(missing.map(([name]) => name)).toEqual(["keyValueQueue"]);
});

test("a tool finds each plugin's export by name, but for the root element and the formats", () => {
  for (const [name, plugin] of Object.entries(pluginExports)) expect(logferry[name], name).toBe(plugin);
  const named = Object.values({ ...pluginExports, ...lookups });
  expect(builtInPlugins.filter((plugin) => !named.includes(plugin)).map(({ declaration }) => declaration.name)).toEqual(
    ["PropertiesConfigurationFactory", "JsonConfigurationFactory", "Configuration"],
  );
});

test("a plugin that no rule gives a part stops the generator", () => {
  expect(() => partOf({ name: "fooBar", module: "health/foo-bar" })).toThrow("fooBar, in src/health/foo-bar.ts");
});
