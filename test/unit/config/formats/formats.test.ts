import { configureFrom, definePlugin, getLogger, ThreadContext } from "logferry";
import { xmlConfigurationFactory } from "logferry/xml";
import { yamlConfigurationFactory } from "logferry/yaml";
import { describe, expect, test } from "vitest";
import { isolateLogging } from "../../support/set-up.js";
import { linesOf, list, load, probe, SAMPLE_LINES, SAMPLES, xml } from "../support/samples.js";

isolateLogging();

describe.each(Object.entries(SAMPLES))("%s", (type, text) => {
  test("configures properties, appenders and loggers", async () => {
    expect(await load(text, type)).toEqual([]);
    expect(probe()).toEqual(SAMPLE_LINES);
  });

  test("is recognised by its content", async () => {
    expect(await load(text)).toEqual([]);
    expect(probe()).toEqual(SAMPLE_LINES);
  });

  test("is read with the statically imported factories in place", async () => {
    expect(await load(text, type, { plugins: [xmlConfigurationFactory, yamlConfigurationFactory] })).toEqual([]);
    expect(probe()).toEqual(SAMPLE_LINES);
  });
});

describe("XML", () => {
  test("takes the strict form, with a namespace and a schema", async () => {
    const text = xml({
      attributes: `strict="true" xmlns="urn:a" xmlns:xsi="urn:b" xsi:schemaLocation="urn:a a.xsd"`,
      top: `<Filter type="ThresholdFilter" level="warn"/>`,
      appenders: `<Appender type="List" name="out"><Layout type="PatternLayout"><Pattern>%p</Pattern></Layout></Appender>`,
    });
    expect(await load(text, "xml")).toEqual([]);
    expect(probe()).toEqual(["WARN"]);
  });

  test("reads references, CDATA and a bare ampersand", async () => {
    const pattern = "<Pattern>&lt;&#65;&#x1F600; a&b <![CDATA[<&lt;>]]><!-- no --></Pattern>";
    const appenders = `<List name="out"><PatternLayout>${pattern}</PatternLayout></List>`;
    expect(await load(xml({ appenders }), "xml")).toEqual([]);
    expect(probe()?.[0]).toBe("<A😀 a&b <&lt;>");
  });

  test("takes a > in an attribute", async () => {
    expect(await load(xml({ appenders: list("out", "%p -> %m") }), "xml")).toEqual([]);
    expect(probe()?.[0]).toBe("INFO -> i");
  });
});

describe("JSON", () => {
  const withRoot = (root: string) =>
    `{"configuration": {"appenders": {"List": {"name": "a"}, "List": {"name": "b"}}, "loggers": {"root": ${root}}}}`;

  test("keeps both elements of a repeated key, and takes references as a list of names", async () => {
    expect(await load(withRoot(`{"level": "warn", "AppenderRef": ["a", "b"]}`), "json")).toEqual([]);
    expect([probe("a"), probe("b")]).toEqual([["w"], ["w"]]);
  });

  test("takes one reference as a name", async () => {
    expect(await load(withRoot(`{"level": "warn", "AppenderRef": "b"}`), "json")).toEqual([]);
    expect([probe("a"), probe("b")]).toEqual([[], ["w"]]);
  });

  test("takes null as no value", async () => {
    expect(await load(withRoot(`{"level": null, "AppenderRef": "a"}`), "json")).toEqual([]);
    expect(getLogger("app").level.name).toBe("ERROR");
  });
});

describe("YAML", () => {
  const withLoggers = (loggers: string) =>
    `Configuration:\n  Appenders: { List: { name: out } }\n  Loggers:\n    Root: { level: all, AppenderRef: out }\n    Logger:\n${loggers}`;

  test("reads off as a level and no as false", async () => {
    const text = withLoggers("    - { name: db, level: off }\n    - { name: app, additivity: no }");
    expect(await load(text, "yaml")).toEqual([]);
    expect(probe()).toEqual([]);
  });

  test("lets an object's own keys override merged ones, wherever they stand", async () => {
    const text = withLoggers(
      "    - &a { name: a, level: warn }\n    - &b { name: b, level: trace }\n    - { name: app, <<: [*a, *b] }",
    );
    expect(await load(text, "yaml")).toEqual([]);
    expect(probe()).toEqual(["d", "w"]);
  });

  test("takes document markers around the configuration", async () => {
    expect(await load(`---\n${SAMPLES.yaml}---\n`, "yaml")).toEqual([]);
    expect(probe()).toEqual(SAMPLE_LINES);
  });
});

describe("properties", () => {
  const appenders = "appender.a.type = List\nappender.a.name = out\nappender.b.type = List\nappender.b.name = other\n";

  test("takes a level and references in one line", async () => {
    const text = `${appenders}rootLogger = WARN, out, other\nlogger.d = DEBUG, other\nlogger.d.name = db\nlogger.d.additivity = false`;
    expect(await load(text, "properties")).toEqual([]);
    expect([probe(), probe("other")]).toEqual([["w"], ["d", "w"]]);
  });

  test.each(["filter.f", "appender.a.filter.f", "rootLogger.filter.f", "rootLogger.appenderRef.r.filter.f"])(
    "builds a filter with nested components at %s",
    async (at) => {
      const filter = `${at}.type = ThreadContextMapFilter\n${at}.p.type = KeyValuePair\n${at}.p.key = user\n${at}.p.value = ana`;
      const text = `${appenders}rootLogger.level = warn\nrootLogger.appenderRef.r.ref = out\n${filter}`;
      expect(await load(text, "properties")).toEqual([]);
      expect(probe()).toEqual([]);
      ThreadContext.put("user", "ana");
      expect(probe()).toEqual(["w"]);
    },
  );

  test("leaves out the ids that a list omits", async () => {
    expect(await load(`appenders = a\n${appenders}rootLogger = warn, out`, "properties")).toEqual([]);
    expect([probe(), linesOf("other")]).toEqual([["w"], undefined]);
  });

  test("reads Java's separators, escapes, comments and continued lines", async () => {
    const layout = "! note\nappender.a.layout.type:PatternLayout\nappender.a.layout.pattern \\ %p\\\n   \\u00e9\\t#=";
    expect(await load(`${appenders}${layout}\nrootLogger = warn, out`, "properties")).toEqual([]);
    expect(probe()).toEqual([" WARNé\t#="]);
  });
});

test("asks a user's factory first, and the next one if it passes", async () => {
  const asked: string[] = [];
  const factory = definePlugin({
    name: "Terse",
    category: "configurationFactory",
    create: () => ({
      types: ["*"],
      parse(text: string) {
        asked.push(text);
        if (text !== "trace") return undefined;
        const root = { name: "Root", attributes: { level: text }, children: [] };
        return {
          name: "Configuration",
          attributes: {},
          children: [{ name: "Loggers", attributes: {}, children: [root] }],
        };
      },
    }),
  });
  await configureFrom({ text: "trace" }, { plugins: [factory] });
  expect(getLogger("app").level.name).toBe("TRACE");
  await load(SAMPLES.json, "json", { plugins: [factory] });
  expect(probe()).toEqual(SAMPLE_LINES);
  expect(asked).toEqual(["trace", SAMPLES.json]);
});
