import * as logferry from "logferry";
import { expect, test } from "vitest";
import { builtInPlugins } from "../../../src/config/built-in-plugins.js";

test("a file can name every plugin that the package exports, but the one that is nothing without code", () => {
  const missing = Object.entries(logferry).filter(([, value]) => value.declaration && !builtInPlugins.includes(value));
  expect(missing.map(([name]) => name)).toEqual(["keyValueQueue"]);
});
