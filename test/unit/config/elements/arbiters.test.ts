import { definePlugin, getLevel, getLogger, setProperty } from "logferry";
import { afterEach, expect, test, vi } from "vitest";
import { isolateLogging } from "../../support/set-up.js";
import { linesOf, list, load, probe, properties, root, xml } from "../support/samples.js";

isolateLogging();
afterEach(() => {
  vi.unstubAllEnvs();
  setProperty("realmWide", undefined);
});

const inside = (tag: string, content: string) => `<${tag}>${content}</${tag.split(" ")[0]}>`;

test.each([
  [`SystemPropertyArbiter propertyName="stage"`, true],
  [`SystemPropertyArbiter propertyName="stage" propertyValue="prod"`, true],
  [`SystemPropertyArbiter propertyName="stage" propertyValue="\${wanted}"`, true],
  [`SystemPropertyArbiter propertyName="stage" propertyValue="dev"`, false],
  [`SystemPropertyArbiter propertyName="realmWide"`, true],
  [`SystemPropertyArbiter propertyName="unset"`, false],
  [`EnvironmentArbiter propertyName="TEST_STAGE" propertyValue="ci"`, true],
  [`EnvironmentArbiter propertyName="TEST_STAGE" propertyValue="prod"`, false],
  [`EnvironmentArbiter propertyName="TEST_UNSET"`, false],
  [`RuntimeArbiter runtime="Deno, Node"`, true],
  [`RuntimeArbiter name="browser"`, false],
])("<%s> holds: %s", async (arbiter, holds) => {
  vi.stubEnv("TEST_STAGE", "ci");
  setProperty("realmWide", 1);
  const choices = inside("DefaultArbiter", list("out", "false")) + inside(arbiter, list("out", "true"));
  const text = xml({ top: properties({ wanted: "prod" }), appenders: inside("Select", choices) });
  expect(await load(text, "xml", { properties: { stage: "prod" } })).toEqual([]);
  expect(probe()?.[0]).toBe(String(holds));
});

test("what an arbiter leaves out is not checked", async () => {
  const appenders = list() + inside(`RuntimeArbiter runtime="browser"`, `<File name="f"/><Nope/>`);
  expect(await load(xml({ appenders }))).toEqual([]);
});

test("arbiters nest, and what they keep overrides their siblings", async () => {
  const chosen = inside(`RuntimeArbiter runtime="node"`, inside("DefaultArbiter", properties({ a: "chosen" })));
  expect(await load(xml({ top: chosen + properties({ a: "plain" }), appenders: list("out", "${a}") }))).toEqual([]);
  expect(probe()?.[0]).toBe("chosen");
});

test("a user's arbiter chooses references", async () => {
  const always = definePlugin({ name: "Always", category: "arbiter", create: () => ({ isCondition: () => true }) });
  const loggers = inside(`Root level="warn"`, inside("Always", `<AppenderRef ref="out"/>`));
  expect(await load(xml({ loggers }), "xml", { plugins: [always] })).toEqual([]);
  expect(probe()).toEqual(["WARN app w"]);
});

test("a custom level can be used anywhere in the file that defines it", async () => {
  const top = `<ThresholdFilter level="notice"/><CustomLevels><CustomLevel name="NOTICE" intLevel="350"/></CustomLevels>`;
  expect(await load(xml({ top, loggers: root("Notice") }))).toEqual([]);
  getLogger("app").log(getLevel("NOTICE"), "n");
  getLogger("app").info("i");
  expect(linesOf()).toEqual(["NOTICE app n"]);
});
