import {
  configure,
  configureFrom,
  getLogger,
  listAppender,
  newBuilder,
  patternLayout,
  setThreadContextMap,
  shutdown,
  ThreadContext,
} from "logferry";
import { afterEach, describe, expect, test } from "vitest";
import { channelAppender, channels } from "../../../examples/plugin-package/src/channel-appender.js";
import {
  arrowFlowMessageFactory,
  numberedMessageFactory,
  releaseInjector,
  taggingEventFactory,
} from "../../../examples/plugin-package/src/event-factories.js";
import { flags } from "../../../examples/plugin-package/src/flags.js";
import { plugins } from "../../../examples/plugin-package/src/index.js";
import { column, csvLayout, framedLayout } from "../../../examples/plugin-package/src/layouts.js";
import { lowerCaseMap } from "../../../examples/plugin-package/src/lower-case-map.js";
import { maskConverter } from "../../../examples/plugin-package/src/mask-converter.js";
import { quietLogger } from "../../../examples/plugin-package/src/quiet-logger.js";
import { repeatFilter } from "../../../examples/plugin-package/src/repeat-filter.js";
import { capture } from "../support/capture.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();
afterEach(() => setThreadContextMap(undefined));

const log = getLogger("shop.db");
const file = (appender: string, loggers = "") => `<Configuration><Appenders>${appender}</Appenders>
  <Loggers>${loggers}<Root level="all"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;
const list = (inside = "") => `<List name="out">${inside}</List>`;

describe.each([
  [
    "in code",
    async () => {
      const layout = patternLayout({ pattern: "%mask{%m}{2}", converters: [maskConverter] });
      const out = listAppender({ layout, filter: repeatFilter({ allowed: 2 }) });
      configure({ root: { level: "all", appenders: [out] }, loggers: [quietLogger({ name: "quiet", keep: 1 })] });
      return out.lines;
    },
  ],
  [
    "in a file",
    async () => {
      const text = file(
        list('<PatternLayout pattern="%mask{%m}{2}"/><RepeatFilter allowed="2"/>'),
        '<QuietLogger name="quiet" keep="1"/>',
      );
      return (await configureXml(text, { plugins, onError: "throw" })).lines;
    },
  ],
])("%s", (_, setUp) => {
  test("a filter and a converter work together", async () => {
    const lines = await setUp();
    for (let count = 0; count < 4; count++) log.info("card 12345678");
    expect(lines).toEqual(["card ******78", "card ******78"]);
  });

  test("a LoggerConfig subclass routes its descendants' events", async () => {
    const lines = await setUp();
    const quiet = getLogger("quiet.child");
    quiet.info("a");
    quiet.info("b");
    expect(lines).toEqual([]);
    quiet.error("c");
    expect(lines).toEqual(["b", "c"]);
  });
});

const pattern = "%m %K %X";
const byName = (properties: Record<string, string>) =>
  configureXml(file(list(`<PatternLayout pattern="${pattern}"/>`)), { plugins, properties, onError: "throw" });

test.each([
  [
    "by value",
    () => {
      setThreadContextMap(lowerCaseMap());
      return capture({
        layout: patternLayout({ pattern }),
        messageFactory: numberedMessageFactory(),
        flowMessageFactory: arrowFlowMessageFactory(),
        logEventFactory: taggingEventFactory(),
        contextDataInjector: releaseInjector({ release: "3" }),
      });
    },
  ],
  [
    "by name, in any of Log4j's spellings",
    () =>
      byName({
        "log4j2.messageFactory": "com.example.NumberedMessageFactory",
        "logferry.flowMessageFactory": "ArrowFlowMessageFactory",
        Log4jLogEventFactory: "TaggingEventFactory",
        "log4j2.ContextDataInjector": "ReleaseInjector",
        "logferry.contextDataInjectorRelease": "3",
        "log4j2.threadContextMap": "LowerCaseMap",
      }),
  ],
])("the factories, the injector and the context map are set %s", async (_, setUp) => {
  const { lines } = await setUp();
  ThreadContext.put("USER", "ana");
  log.traceEntry("{1} {0} #pay", "a", "b", { id: 7 });
  expect(lines).toEqual(["-> b a #pay {id=7, tags=[pay]} {release=3, user=ana}"]);
});

test("a lookup runs once, or for each event", async () => {
  flags.set("theme", "dark %p");
  const { lines } = await configureXml(
    file(list('<PatternLayout pattern="${flag:theme}|$${flag:theme}|${flag:no:-off}"/>')),
    { plugins },
  );
  flags.set("theme", "light");
  log.info("x");
  expect(lines).toEqual(["dark %p|light|off"]);
});

test("a configuration factory's files merge with others, and its mistakes have their line", async () => {
  const load = (text: string) =>
    configureFrom(
      [
        { text: file(list()), type: "xml" },
        { text, type: "levels" },
      ],
      { plugins },
    );
  expect((await load("* warn\n\nshop debug")).problems).toEqual([]);
  expect([getLogger().level.name, log.level.name]).toEqual(["WARN", "DEBUG"]);
  expect((await load("* warn\nshop")).problems).toMatchObject([{ line: 2 }]);
  expect((await load("\n\nshop loud")).problems).toMatchObject([{ line: 3 }]);
});

describe("options", () => {
  test("come from child elements, the text, the node and the configuration", async () => {
    const columns = '<Column part="level">Severity</Column>\n<Column part="colour"/>';
    const { context, lines, problems } = await configureXml(file(list(`<CsvLayout>${columns}</CsvLayout>`)), {
      plugins,
    });
    log.info("x");
    expect(context.getAppender("out")?.layout).toMatchObject({
      header: '"Severity","colour"\n',
      columns: [{ line: 1 }, { line: 2 }],
    });
    expect(lines).toEqual(['"INFO",""\n']);
    expect(problems).toEqual([expect.stringMatching(/:2:1: .*"colour" will be empty/)]);
  });

  test("are the same in code, where a report throws", () => {
    expect(csvLayout({ columns: [column({ part: "level", title: "Severity" })] }).header).toBe('"Severity"\n');
    expect(() => column({ part: "colour" })).toThrow(/Column: "colour" will be empty/);
    expect(() => repeatFilter({ alowed: 1 })).toThrow(/no such option. Use allowed/);
  });

  test("that are required are asked for by a builder and in a file", async () => {
    expect(() => newBuilder(channelAppender).setName("a").build()).toThrow(/option "channel": it is required/);
    const { problems } = await configureXml(file('<Channel name="out"/>'), { plugins });
    expect(problems[0]).toMatch(/<Channel>.*channel/);
  });
});

test.each([
  [
    "a builder",
    () =>
      configure({
        root: { appenders: [newBuilder(channelAppender).setChannel("wire").setLayout(framedLayout()).build()] },
      }),
  ],
  ["a file", () => configureXml(file('<Channel name="out" channel="wire"><FramedLayout/></Channel>'), { plugins })],
])("an appender from %s gets its layout's bytes, and its manager stops with it", async (_, setUp) => {
  await setUp();
  log.error("é");
  expect(channels.get("wire").received).toEqual([new Uint8Array([0, 0, 0, 2, 0xc3, 0xa9])]);
  await shutdown();
  expect(channels.size).toBe(0);
});
