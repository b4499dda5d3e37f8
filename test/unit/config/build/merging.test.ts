import { configureFrom, getLogger } from "logferry";
import { expect, test } from "vitest";
import { isolateLogging } from "../../support/set-up.js";
import { serve } from "../support/file-server.js";
import { list, load, probe, problemsNow, root, SAMPLE_LINES, SAMPLES, xml } from "../support/samples.js";

isolateLogging();

const merge = (...texts: string[]) => configureFrom(texts.map((text, at) => ({ text, name: `f${at}` })));

test("a later file's property changes an earlier file, in another format", async () => {
  await merge(SAMPLES.xml, "property.app = shop");
  expect(probe()?.[0]).toBe("shop DEBUG db d");
});

test("a later appender replaces the one of its name", async () => {
  await merge(SAMPLES.yaml, xml({ appenders: list("out", "%m"), loggers: "" }));
  expect(problemsNow()).toEqual([]);
  expect(probe()).toEqual(["d", "i", "w"]);
});

test("a later logger changes the level and adds references, keeping the rest", async () => {
  await merge(SAMPLES.json, xml({ appenders: list("other", "%m"), loggers: root("warn", "other") }));
  expect(probe()).toEqual([SAMPLE_LINES[0], SAMPLE_LINES[2]]);
  expect(probe("other")).toEqual(["d", "w"]);
});

test("a later attribute overrides an earlier element", async () => {
  await merge(xml({ loggers: `<Root><Level>info</Level><AppenderRef ref="out"/></Root>` }), "rootLogger.level = warn");
  expect(probe()).toEqual(["WARN app w"]);
});

test("a later reference replaces the one to the same appender", async () => {
  await merge(xml(), "rootLogger.appenderRef.a.ref = out\nrootLogger.appenderRef.a.level = warn");
  expect(probe()).toEqual(["WARN app w"]);
});

test("the context-wide filters of all files apply", async () => {
  const deny = (text: string) => `<StringMatchFilter text="${text}" onMatch="DENY" onMismatch="NEUTRAL"/>`;
  await merge(xml({ top: deny("i"), loggers: root("all") }), `<Configuration>${deny("d")}</Configuration>`);
  expect(probe()).toEqual(["WARN app w"]);
});

test("a problem names the file that has it", async () => {
  await merge(SAMPLES.xml, "\nrootLogger.level = loud");
  expect(problemsNow()).toEqual([expect.stringMatching(/^f1:2:1: level of <Root>: "loud"/)]);
});

test("a first configuration does without a file that is missing", async () => {
  const { origin } = await serve({ "/base.xml": { body: SAMPLES.xml } });
  await configureFrom([`${origin}/base.xml`, `${origin}/local.xml`]);
  expect(problemsNow()).toEqual([
    `${origin}/local.xml: the server answered 404. Check the URL. The other files are in force.`,
  ]);
  expect(probe()).toEqual(SAMPLE_LINES);
});

test("some of the files do not replace a good configuration", async () => {
  await load(SAMPLES.xml);
  await merge("<Configuration>", "rootLogger.level = off");
  expect(problemsNow()).toEqual([expect.stringMatching(/^f0:1:1: .* The last good configuration is in force\.$/)]);
  expect(getLogger("app").level.name).toBe("INFO");
});
