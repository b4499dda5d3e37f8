import {
  configure,
  configureFrom,
  getContext,
  getLogger,
  type ListAppender,
  setProperty,
  shutdown,
  ThreadContext,
} from "logferry";
import { compileConfiguration, describeConfiguration } from "logferry/inspect";
import { afterEach, describe, expect, test, vi } from "vitest";
import { list, properties, root, SAMPLES, xml } from "../config/support/samples.js";
import { isolateLogging, printed } from "../support/set-up.js";
import * as own from "./own-plugins.js";
import { compile, formOf, OWN_PLUGINS } from "./support.js";

isolateLogging();
afterEach(() => vi.unstubAllEnvs());

const modules = { [OWN_PLUGINS]: own };
const lines = () => getContext().getAppender<ListAppender>("out")?.lines;
const importsOf = (code: string) => /import \{([^}]*)\} from "logferry";/.exec(code)?.[1].match(/\w+/g);

function outcome() {
  for (const level of ["debug", "info", "error"])
    ThreadContext.run({ tenant: "acme" }, () => getLogger("db").log(level, "hello"));
  return {
    lines: lines()?.map((line) => line.replace(/"id":"[^"]*"/, "")),
    problems: getContext().problems.map(({ message }) => message),
  };
}

/** Gives what the compiled file did, having seen that the file itself does the same. */
async function bothWays(text: string, options = {}) {
  const { compiled, code } = await compile(text, { modules });
  configure(compiled, options);
  const result = outcome();
  await shutdown({ timeout: 0 });
  await configureFrom({ text, name: "log4j2.xml" }, { ...options, plugins: Object.values(own).flat() });
  expect(result).toEqual(outcome());
  return { ...result, form: formOf(code), code };
}

test.each(Object.entries(SAMPLES))("a file of type %s is in force as configure returns", async (type, text) => {
  configure((await compile(text, {}, `log4j2.${type}`)).compiled);
  expect(outcome().lines).toEqual(["Café DEBUG db hello", "Café INFO db hello", "Café ERROR db hello"]);
});

test("the module imports only the plugins that the file names", async () => {
  const { code } = await compile(xml({ top: '<ThresholdFilter level="warn"/><Capture/>' }), { modules });
  expect(importsOf(code)).toEqual(["capture", "listAppender", "patternLayout", "thresholdFilter"]);
  expect(code).not.toContain("shout");
});

test("the same file gives the same module, however it was saved and wherever it lies", async () => {
  const saved = Buffer.from(`\ufeff${SAMPLES.xml.replaceAll("\n", "\r\n")}`, "utf16le");
  expect(await compileConfiguration({ name: "C:\\work\\log4j2.xml", text: saved })).toEqual(
    await compileConfiguration({ name: "/home/ana/log4j2.xml", text: SAMPLES.xml }),
  );
});

describe("what is read where it runs", () => {
  test("nothing of the environment that compiles it is kept, or checked", async () => {
    const text = xml({ appenders: list("out", "${env:WORD} %m"), loggers: root("${env:LEVEL:-info}") });
    vi.stubEnv("WORD", "s3cret");
    vi.stubEnv("LEVEL", "no level");
    const { compiled, code, problems } = await compile(text, { runtime: "node", lookups: { "env:WORD": "given" } });
    expect([/s3cret|given(?!:)/.test(code), problems]).toEqual([false, []]);
    vi.stubEnv("WORD", "later");
    vi.stubEnv("LEVEL", "error");
    configure(compiled);
    expect(outcome()).toEqual({ lines: ["later hello"], problems: [] });
  });

  test("a lookup with no value yet is no problem of the build", async () => {
    const appenders = '<Fetch name="out" url="${env:COLLECTOR}"><Property name="key">${env:KEY}</Property></Fetch>';
    expect((await compile(xml({ appenders }), { runtime: "workerd" })).problems).toEqual([]);
  });

  test.each([
    [
      "a property",
      xml({ top: properties({ a: "${sys:x}", b: "<${a}>".replace(/[<>]/g, "|") }), appenders: list("out", "${b}") }),
      "withLookups",
      "|debug|",
    ],
    ["an event's data", xml({ appenders: list("out", "$${ctx:tenant}") }), "withLookups", "acme"],
    ["a level", xml({ loggers: root("${sys:x}") }), "withLookups", "DEBUG db hello"],
    [
      "a logger's name",
      xml({ loggers: '<Logger name="${sys:none:-root}" level="debug"><AppenderRef ref="out"/></Logger>' }),
      "withLookups",
      "DEBUG db hello",
    ],
    ["an appender's name", xml({ appenders: list("${sys:none:-out}") }), "fromTree", "INFO db hello"],
    ["a reference", xml({ loggers: root("info", "${sys:none:-out}") }), "fromTree", "INFO db hello"],
    ["levelAndRefs", xml({ loggers: '<Root levelAndRefs="${sys:none:-error}, out"/>' }), "fromTree", "ERROR db hello"],
    ["the status", xml({ attributes: 'status="${sys:none:-off}"' }), "fromTree", "INFO db hello"],
    [
      "an arbiter",
      xml({
        appenders: `<Select><SystemPropertyArbiter propertyName="x"><List name="out"><MessageLayout/></List></SystemPropertyArbiter><DefaultArbiter>${list()}</DefaultArbiter></Select>`,
      }),
      "fromTree",
      "hello",
    ],
  ])("%s", async (_, text, form, first) => {
    const result = await bothWays(text, { properties: { x: "debug" } });
    expect([result.form, result.lines![0], result.problems]).toEqual([form, first, []]);
  });

  test.each([
    [
      "a wrong value takes its default",
      xml({ loggers: root("${sys:x}") }),
      /^log4j2.xml:1:\d+: level of <Root>: "\?" is not a level.* ignored/,
    ],
    ["a lookup has no value", xml({ appenders: list("out", "${sys:none}") }), /has no value/],
    [
      "a binding is missing",
      xml({ appenders: `${list()}<Fetch name="f" url="https://a.example" binding="LOGS"/>` }),
      /binding of <Fetch>/,
    ],
    [
      "a URL leads nowhere",
      xml({ appenders: `${list()}<Fetch name="f" url="/logs"/>`, loggers: '<Root levelAndRefs="info, f, out"/>' }),
      /url of <Fetch>.*is skipped/,
    ],
    [
      "an origin is not allowed",
      xml({ appenders: `${list()}<Fetch name="f" url="https://b.example"/>` }),
      /may not go to https:..b.example/,
    ],
    [
      "a plugin throws",
      xml({ appenders: '<List name="out"><Shout marks="${sys:nine}"/></List>' }),
      /<Shout> is skipped: that is too loud/,
    ],
  ])("when %s, it is reported, and the rest works", async (_, text, problem) => {
    const result = await bothWays(text, { properties: { x: "?", nine: 9 }, allowedOrigins: ["https://a.example"] });
    expect(result.problems).toEqual([expect.stringMatching(problem)]);
    expect(result.lines).not.toEqual([]);
    expect(printed[0].text).toBe(`logferry: ${result.problems[0]}`);
  });
});

test("the plugins that take parsed values have the defaults and values of those that check them", async () => {
  const given = 'batchSize="7" batchBytes="1KB" batchDelay="0" flushLevel=" warn" readTimeoutMillis="3s"';
  for (const [fetch, queue] of [
    ["", ""],
    ["", "<IndexedDbQueue/>"],
    ["", "<MemoryQueue/>"],
    [given, '<IndexedDbQueue maxSize="1MB" maxAge="1h" name=" q " backgroundSync="yes" writeDelay="0"/>'],
  ]) {
    const text = xml({ appenders: `<Fetch name=" out " url=" https://a.example/logs " ${fetch}>${queue}</Fetch>` });
    const settings = () => {
      const { manager, url, identity, name } = getContext().getAppender("out") as never;
      return JSON.stringify([url, identity, name, manager.settings]);
    };
    const { compiled, code } = await compile(text);
    configure(compiled);
    const actual = settings();
    await shutdown({ timeout: 0 });
    await configureFrom({ text });
    expect([code.includes("preparedFetch"), actual]).toEqual([true, settings()]);
    await shutdown({ timeout: 0 });
  }
});

test("a file with no root logger logs errors to the console", async () => {
  configure((await compile(xml({ loggers: "" }))).compiled);
  outcome();
  expect(printed.map(({ text }) => text)).toEqual([expect.stringMatching(/ERROR db - hello/)]);
});

test("an application's layout, lookup, converter and plugin with elements of its own all work", async () => {
  const layout = (element: string) =>
    bothWays(xml({ appenders: `<List name="out">${element}</List>` }), { properties: { who: "ana" } });
  expect((await layout('<Shout marks="2"/>')).lines![0]).toBe("ana: HELLO!!");
  expect((await layout('<PatternLayout pattern="%size"/>')).lines![0]).toBe("5");
  expect((await layout('<PatternLayout pattern="${twice:ab}"/>')).lines![0]).toBe("abab");
  expect((await layout('<Children><One a="1" __proto__="2"/></Children>')).lines![0]).toBe(
    '[{"a":"1","__proto__":"2"}]',
  );
});

test.each([
  '"); globalThis.escaped = 1; ("',
  "`+(globalThis.escaped = 1)+`'\\",
  "</script><!-- */ //# sourceMappingURL=x",
  "\u2028globalThis.escaped = 1\u2029\n\ud83d\ude00",
  "\ufdd00041\ufdd2",
])("text stays text in the module: %j", async (text) => {
  const escaped = text.replace(/[<&"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  for (const element of [
    `<Children label="${escaped}"/>`,
    `<JsonLayout compact="true"><KeyValuePair key="${escaped}" value="v"/></JsonLayout>`,
  ]) {
    const file = xml({
      appenders: `<List name="out">${element}</List>`,
      loggers: `${root()}<Logger name="${escaped}"/>`,
    });
    vi.useFakeTimers({ toFake: ["Date"] });
    const { code } = await bothWays(file);
    const named = await compile(file, { modules, release: text, url: text }, `${text.replace(/[/\\]/g, "")}.xml`);
    expect(code + named.code).not.toMatch(/<|\/\/#|[\u2028\u2029]/);
  }
  expect(globalThis.escaped).toBeUndefined();
});

test("the release is every event's service.version and ${sys:release}, unless the file or the event has its own", async () => {
  const logWith = async (top: string) => {
    configure(
      (await compile(xml({ top, appenders: list("out", "%X{service.version} ${sys:release}") }), { release: "1.4.2" }))
        .compiled,
    );
    getLogger().info("a");
    getLogger().with({ "service.version": "own" }).info("b");
    return lines();
  };
  setProperty("release", undefined);
  expect(await logWith("")).toEqual(["1.4.2 1.4.2", "own 1.4.2"]);
  expect(await logWith('<AutoContext version="2"/>')).toEqual(["2 1.4.2", "own 1.4.2"]);
});

describe("a mistake", () => {
  test.each([
    xml({ appenders: '<Consol name="out"/>' }),
    xml({ loggers: root("inf") }),
    xml({ loggers: root("info", "uot") }),
    xml({ appenders: list("out", "${nothing:x}") }),
    "<Configuration><Loggers></Configuration>",
  ])("gives no module, and check's problems: %s", async (text) => {
    const file = { name: "conf/log4j2.xml", text };
    const { code, problems } = await compileConfiguration(file);
    expect([code, problems[0].severity]).toEqual([undefined, "error"]);
    expect(problems).toEqual((await describeConfiguration([file])).problems);
  });

  test("on one runtime is said to be so, and is none for another", async () => {
    const file = {
      name: "log4j2.xml",
      text: xml({ top: '<RuntimeArbiter runtime="deno"><Captur/></RuntimeArbiter>' }),
    };
    expect((await compileConfiguration(file)).problems[0].message).toMatch(/Did you mean <Capture>\? \(On deno\.\)$/);
    expect((await compileConfiguration(file, { runtime: "service-worker" })).problems).toEqual([]);
  });

  test("under an arbiter that does not hold at the build is a warning", async () => {
    const top =
      '<Select><EnvironmentArbiter propertyName="A"><Capture/></EnvironmentArbiter><EnvironmentArbiter propertyName="B"><Captur/></EnvironmentArbiter></Select>';
    const { code, problems } = await compileConfiguration({ name: "log4j2.xml", text: xml({ top }) });
    expect(code).toBeDefined();
    expect(problems).toMatchObject([
      { severity: "warning", message: expect.stringContaining("<Capture>? (Where its arbiter holds.)") },
    ]);
  });

  test("is none where the sides of an arbiter only differ", async () => {
    const side = (name: string) =>
      `<EnvironmentArbiter><propertyName>${name}</propertyName>${list()}</EnvironmentArbiter>`;
    const appenders = `<Select>${side("A")}${side("B")}<DefaultArbiter>${list()}</DefaultArbiter></Select>${side("C")}`;
    expect((await compile(xml({ appenders }))).problems).toEqual([]);
  });

  test("is a warning where a page would need an environment", async () => {
    const text = xml({ appenders: list("out", "${env:VITE_KEY}") });
    expect((await compile(text, { runtime: "browser" })).problems).toMatchObject([
      { severity: "warning", message: expect.stringContaining("no environment") },
    ]);
    expect((await compile(text)).problems).toEqual([]);
  });

  test.each(["/assets/log4j2.xml", { Configuration: {} }])("of giving configure %j says what to do", (file) => {
    expect(() => configure(file as never)).toThrow("must be compiled");
  });

  test("is only a warning where a relative URL has no site", async () => {
    const { problems } = await compile(xml({ appenders: '<Fetch name="out" url="/logs"/>' }), { runtime: "workerd" });
    expect(problems[0]).toMatchObject({ severity: "warning", message: expect.stringContaining("Give the whole URL") });
  });

  test.each([
    [{ runtime: "edge" }, 'runtime "edge" is none of'],
    [{ url: " " }, "url is empty"],
    [{ url: "/log4j2.xml", runtime: "workerd" }, "Give the whole URL"],
    [{ url: "example.com/log4j2.xml" }, "Begin it with https://"],
    [{ include: ["BurstFiltr"] }, "Did you mean BurstFilter?"],
  ])("in the options is thrown: %j", async (options, message) => {
    await expect(compile(xml(), options as never)).rejects.toThrow(message);
  });
});
