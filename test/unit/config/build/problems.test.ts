import { configureFrom, getLogger } from "logferry";
import { describe, expect, test } from "vitest";
import { isolateLogging, printed } from "../../support/set-up.js";
import { list, load, probe, problemsNow, properties, root, SAMPLES, xml } from "../support/samples.js";

isolateLogging();

/** Each element under test begins line 2. */
const PLACES = {
  top: (text: string) => xml({ top: `\n${text}` }),
  appenders: (text: string) => xml({ appenders: `${list()}\n${text}` }),
  loggers: (text: string) => xml({ loggers: `${root()}\n${text}` }),
};

describe("a broken element is reported, and the rest works", () => {
  test.each<[keyof typeof PLACES, string, string]>([
    ["appenders", `<Consol name="c"/>`, "1: unknown element <Consol>. Did you mean <Console>?"],
    ["appenders", `<List nam="c" name="d"/>`, `7: <List> has no attribute "nam". Did you mean name?`],
    ["appenders", `<List/>`, "1: <List> is skipped: it needs the attribute name."],
    ["appenders", `<Fetch name="f"/>`, "1: <Fetch> is skipped: it needs the attribute url."],
    ["appenders", `<Routing name="r"/>`, "1: <Routing> is skipped: it needs <Routes> inside it."],
    [
      "appenders",
      `<Appender name="a"/>`,
      "1: <Appender> is skipped: it needs a type. Give the name of its plugin as that.",
    ],
    [
      "appenders",
      `<Logger name="a"/>`,
      "1: <Logger> cannot be inside <Appenders>. Remove it, or see the plugin reference.",
    ],
    [
      "appenders",
      `<SMTP name="f"/>`,
      "1: <SMTP> is Java-only, and is skipped. Remove it, or use <Console>, <File> or <Fetch>.",
    ],
    ["appenders", `<JDBC name="out"/>`, "1: <JDBC> is Java-only"],
    ["appenders", `<List name="a"><GelfLayout/></List>`, "16: Log4j's <GelfLayout> is not provided, and is skipped. "],
    ["appenders", `<List name="a">%m</List>`, "1: <List> has text of its own, which is ignored. Make it an attribute"],
    ["appenders", `<Null name="a"/><Null name="a"/>`, `17: this replaces an earlier appender named "a". Rename one.`],
    [
      "appenders",
      `<List name="a"><JsonLayout/><MessageLayout/></List>`,
      "29: <List> takes one layout, so this one is skipped. Remove it.",
    ],
    [
      "appenders",
      `<Fetch name="f" url="ftp://a/b?key=1"/>`,
      `17: url of <Fetch>: "ftp://a/b" does not lead to an http or https URL. Give the whole URL. <Fetch> is skipped.`,
    ],
    [
      "appenders",
      `<List name="a" ignoreExceptions="maybe"/>`,
      `16: ignoreExceptions of <List>: "maybe" is not allowed. Use one of true, false. The value is ignored.`,
    ],
    ["loggers", `<Logger name="a" level="loud"/>`, `18: level of <Logger>: "loud" is not a level. Use one of OFF, `],
    ["loggers", `<Logger level="info"/>`, "1: <Logger> is skipped: it needs the attribute name."],
    [
      "loggers",
      `<Logger name="a"><AppenderRef ref="Out"/></Logger>`,
      `31: ref of <AppenderRef>: there is no appender named "Out". Did you mean "out"? <AppenderRef> is skipped.`,
    ],
    [
      "loggers",
      `<Logger name="\${nope}"/>`,
      "9: ${nope} has no value, and stays as text. Define it, or give a default",
    ],
    ["loggers", `<Logger name="\${evn:A}"/>`, "9: there is no lookup ${evn:}. Did you mean env?"],
    ["loggers", `<Logger name="\${jndi:a}"/>`, "9: ${jndi:} is Java-only, and stays as text. Remove it"],
    ["top", `<Scripts/>`, "1: <Scripts> is Java-only, and is skipped. Remove it."],
    ["top", `<Appendrs/>`, "1: unknown element <Appendrs>. Did you mean <Appenders>?"],
    ["top", `<Properties app="shop"/>`, `13: <Properties> has no attribute "app". Remove it.`],
    ["top", `<Properties><Property name="a" vlaue="b"/></Properties>`, `32: <Property> has no attribute "vlaue". Did`],
    ["top", `<Properties><Property/></Properties>`, "13: <Property> is skipped: it needs the attribute name."],
    ["top", `<CustomLevel name="INFO" intLevel="1"/>`, "1: <CustomLevel> is skipped: INFO is a standard level"],
    ["top", `<RuntimeArbiter runtime="bun"/>`, `17: runtime of <RuntimeArbiter>: "bun" is not a runtime. Use some of`],
    ["top", `<Select><Root/></Select>`, "9: <Root> cannot be inside <Select>. Use one of "],
    ["top", `<RegexFilter regex="("/>`, "14: regex of <RegexFilter>: Invalid regular expression"],
  ])("%s: %s", async (place, element, expected) => {
    expect(await load(PLACES[place](element))).toEqual([expect.stringContaining(`f:2:${expected}`)]);
    expect(probe()).toEqual(["INFO app i", "WARN app w"]);
  });
});

test("a circle of references is shown", async () => {
  const link = (name: string, ref: string) => `\n<Async name="${name}"><AppenderRef ref="${ref}"/></Async>`;
  const problems = await load(xml({ appenders: list() + link("a", "b") + link("b", "a") }));
  expect(problems).toContainEqual(expect.stringMatching(/^f:3:30: .* in a circle: a → b → a\. Remove one reference/));
  expect(probe()).toHaveLength(2);
});

test.each([`<Logger name="a" level="\${a}"/>`, `<Logger name="a" levelAndRefs="\${a}"/>`])(
  "a circle of lookups is shown: %s",
  async (logger) => {
    const problems = await load(xml({ top: properties({ a: "${b}", b: "${a}" }), loggers: `${root()}\n${logger}` }));
    expect(problems).toEqual([expect.stringMatching(/^f:2:.* refers to itself: a → b → a\. Give one of them a value/)]);
  },
);

test("a reference to a skipped appender is not a second problem", async () => {
  const text = xml({ appenders: `<JDBC name="out"><Column/></JDBC>` });
  expect(await load(text)).toEqual([expect.stringContaining("<JDBC> is Java-only")]);
});

test("attributes that only tune a JVM are accepted", async () => {
  expect(await load(xml({ attributes: `name="a" packages="com.a" shutdownHook="disable"` }))).toEqual([]);
});

test.each([
  ["xml", 7, 23],
  ["json", 5, 32],
  ["yaml", 12, 9],
  ["properties", 7, 1],
] as const)("a bad value in %s has its line and column, and is printed once", async (type, line, column) => {
  const { problems } = await configureFrom({ text: SAMPLES[type].replace("debug", "loud"), type });
  expect(problems).toEqual([
    { line, column, message: expect.stringContaining(`configuration.${type}:${line}:${column}: `) },
  ]);
  expect(printed.map(({ text }) => text)).toEqual([`logferry: ${problems[0].message}`]);
});

test(`status="off" keeps problems from the console`, async () => {
  expect(await load(xml({ attributes: `status="off"`, top: "<Nope/>" }))).toHaveLength(1);
  expect(printed).toEqual([]);
  await load(xml());
});

describe("a file that cannot be read leaves errors going to the console", () => {
  test.each([
    ["xml", "<Configuration>\n<A></B>", ":2:4: expected </A> to close line 2, but found </B>."],
    ["xml", "<Configuration>\n <A>", ":2:2: <A> is never closed. Add </A>."],
    ["xml", "<Configuration a=b/>", `:1:16: expected name="value" or the end of the tag <Configuration>. Check its`],
    ["xml", `<Configuration a="1" a="2"/>`, ":1:22: <Configuration> has the attribute a twice. Remove one."],
    ["xml", "<Configuration/><B/>", ":1:17: <B> is a second root element. Move it inside the first."],
    ["xml", "<project/>", ":1:1: its root element is <project>. It must be <Configuration>."],
    ["xml", "<!-- (c) -->\n<!doctype html><html>", ": it is an HTML page, which a server may send for a file that it"],
    ["xml", " \n", ": it is empty."],
    ["json", `{"a": 1\n "b": 2}`, `:2:2: expected "," or "}", but found "\\"".`],
    ["json", `{"a": "\\d"}`, ":1:7: this string has an escape that JSON lacks. Write \\\\ for a backslash."],
    ["json", `{"error": 1}`, `:1:1: it has no "Configuration" object at the top`],
    ["yaml", "Configuration:\n\ta: 1", ":2:1: Tabs are not allowed as indentation. Check the indentation"],
    ["yaml", "Configuration:\n  a: *b", ":2:6: there is no anchor &b before this alias. Add one."],
    ["yaml", "Configuration:\n  a: %m", ":2:6: Plain value cannot start with directive indicator character %. Check"],
    ["properties", "a = 1\nb = C:\\users", ":2:1: \\u needs four hex digits. Write \\\\ for a backslash."],
    [undefined, "log4j.rootLogger = INFO, a", ":1:1: this is a file of Log4j 1. Write it as Log4j 2 does."],
    [undefined, "Not found", ": its format is none of properties, yaml, json, xml. Give its type."],
    ["toml", "a = 1", `: "toml" is not a known type. Use one of properties, yaml, json, xml.`],
  ])("%s: %j", async (type, text, expected) => {
    const problems = await load(text, type);
    expect(problems).toEqual([expect.stringContaining(`f${expected}`)]);
    expect(problems[0]).toMatch(/ Only errors are logged, to the console\.$/);
    getLogger("app").warn("w");
    getLogger("app").error("e");
    expect(printed.slice(1).map(({ text }) => text)).toEqual([expect.stringMatching(/ERROR app - e/)]);
  });
});

test("a second bad file does not claim that a good one is in force", async () => {
  await load("<");
  expect(await load("{")).toEqual([expect.stringContaining("Only errors are logged")]);
});

test.each([
  [{}, {}, "configureFrom: a file must be a URL, { url } or { text, type }."],
  [[], {}, "configureFrom: it was given no file. Give at least one."],
  ["a.xml", { plugins: [{}] }, `configureFrom: an entry of "plugins" is not what definePlugin returns, but object.`],
  ["no-such-file.xml", {}, "/no-such-file.xml: there is no such file. Check the path."],
])("wrong arguments are a problem: %j, %j", async (source, options, expected) => {
  await configureFrom(source as never, options as never);
  expect(problemsNow()).toEqual([expect.stringContaining(expected)]);
});
