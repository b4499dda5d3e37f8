import { configure, configureFrom, fetchAppender, flush, getContext, getLogger } from "logferry";
import { describeConfiguration } from "logferry/inspect";
import { describe, expect, test } from "vitest";
import { compile } from "../../compile/support.js";
import { log, numbered, server, withCollector } from "../../support/collector.js";
import { printed } from "../../support/set-up.js";
import { PATIENTLY } from "../support/file-server.js";
import { problemsNow, root, xml } from "../support/samples.js";

withCollector();

const REMOTE = '<Fetch name="remote" url="/logs"/>';
const file = (level = "info", parts = {}) =>
  xml({ attributes: 'monitorInterval="100ms"', appenders: REMOTE, loggers: root(level, "remote"), ...parts });
const WRONG = file("debug").replace('ref="remote"', 'ref="remot"');
/** A file is reported once, and the tests share a context. */
const anotherWrong = () => `${WRONG}<!-- ${server.origin} -->`;

const level = (name = "app") => getLogger(name).level.name;
const hashOf = async (text: string) => (await describeConfiguration([{ name: "f.xml", text }])).hash;

function start(text: string, options?: object) {
  server.files["/log4j2.xml"] = text;
  return configureFrom(`${server.origin}/log4j2.xml`, options);
}

async function publish(text: string) {
  server.files["/log4j2.xml"] = text;
  const wanted = server.fetched.length + 3;
  await expect.poll(() => server.fetched.length, PATIENTLY).toBeGreaterThanOrEqual(wanted);
}

describe("while a good configuration is in force", () => {
  test.each([
    ["a destination", WRONG],
    ["the polling", file("debug").replace("monitorInterval", "monitorIntervall")],
    ["a policy", file("debug", { top: '<RedactionPolicy path="fields.ssn"/>' })],
    ["a logger's events", file("inof")],
  ])("a file whose mistake would cost %s is refused, and reported once", async (cost, text) => {
    await start(file());
    await publish(text);
    log(20);
    await flush();
    expect([level(), server.messages]).toEqual(["INFO", numbered(20)]);
    expect(problemsNow().at(-1)).toMatch(`is refused, since this mistake would cost ${cost}. The last good`);
    expect(printed).toHaveLength(2);
    const [mistake] = problemsNow();
    await publish(file("warn"));
    expect([level(), problemsNow()]).toEqual(["WARN", []]);
    await publish(text);
    await flush();
    expect(server.refusals).toMatchObject([
      {
        level: "ERROR",
        message: `A configuration file was refused: ${mistake}`,
        fields: { refused: await hashOf(text), config: await hashOf(file()) },
      },
    ]);
  });

  test("the report reaches each collector in use whatever the levels and filters, and a malformed file has one too", async () => {
    const appenders = `<Fetch name="remote" url="/logs"><DenyAllFilter/></Fetch><Fetch name="audit" url="/audit"/>
      <Async name="async"><AppenderRef ref="audit"/></Async><Fetch name="unused" url="/unused"/>`;
    const loggers = `<Logger name="audit"><AppenderRef ref="async"/></Logger>${root("off", "remote")}`;
    await start(file("off", { appenders, loggers }));
    await publish("<Configuration>");
    await flush();
    expect(server.requests.map(({ url }) => url).sort()).toEqual(["/audit", "/logs"]);
    expect(server.refusals).toMatchObject([{ message: expect.stringContaining("is never closed") }]);
  });

  test.each([
    ["a mistake that costs nothing", file("debug").replace("<Fetch", '$& batchSze="1"'), 1],
    [
      "a wrong level that makes no logger log less",
      file("debug").replace("<Root", '<Logger name="a" level="x"/>$&'),
      1,
    ],
    ["an appender left out on purpose", file("debug", { appenders: "", loggers: '<Root level="debug"/><Nope/>' }), 1],
  ])("a file with %s applies", async (_, text, problems) => {
    await start(file());
    await publish(text);
    await flush();
    expect([level(), problemsNow().length, server.refusals]).toEqual(["DEBUG", problems, []]);
  });

  test.each([
    ["lapses", 'until="2999-01-01T00:00Z"', root("debug", "remote"), root("info", "remot")],
    ["begins", 'from="2999-01-01T00:00Z"', root("info", "remot"), root("debug", "remote")],
  ])("a mistake that would come into force when a rollout %s is refused now", async (_, span, inside, outside) => {
    const loggers = `<Select><RolloutArbiter ${span}>${inside}</RolloutArbiter><DefaultArbiter>${outside}</DefaultArbiter></Select>`;
    await start(file());
    await publish(file("", { loggers }));
    await flush();
    expect([level(), server.refusals.length]).toEqual(["INFO", 1]);
    await publish(file("", { loggers: loggers.replace('"remot"', '"remote"') }));
    expect([level(), problemsNow()]).toEqual(["DEBUG", []]);
  });

  test("a mistake that it has too does not hold up a change", async () => {
    const withJava = (level: string) =>
      file(level, { appenders: `${REMOTE}<JDBC name="db"/>` }).replace("</Root>", '<AppenderRef ref="db"/>$&');
    await start(withJava("info"));
    await publish(`\n${withJava("debug")}`);
    log(1);
    expect([level(), await flush()]).toEqual(["DEBUG", { queued: 0, dropped: 0 }]);
  });

  test("one from code stays too, and the corrected file arrives", async () => {
    configure({ root: { level: "warn", appenders: [fetchAppender({ url: `${server.origin}/logs` })] } });
    await start(anotherWrong());
    expect(level()).toBe("WARN");
    await publish(file());
    expect([level(), server.refusals.length]).toEqual(["INFO", 1]);
  });

  test.each(["node", "service-worker"] as const)(
    "a compiled one for %s stays, until its file is back",
    async (runtime) => {
      server.files["/log4j2.xml"] = file();
      configure((await compile(file(), { url: `${server.origin}/log4j2.xml`, runtime })).compiled);
      await publish(anotherWrong());
      await flush();
      expect([level(), server.refusals.length]).toEqual(["INFO", 1]);
      await publish(file());
      expect(problemsNow()).toEqual([]);
      await publish(anotherWrong());
      expect([level(), problemsNow().length]).toEqual(["INFO", 2]);
    },
  );

  test("text that code gives applies as it is", async () => {
    await start(file());
    await configureFrom({ text: WRONG.replace("/logs", server.origin) });
    expect(level()).toBe("DEBUG");
  });
});

describe("on a first load", () => {
  const withConsole = (text: string) =>
    text.replace("</Appenders>", '<Console name="console"/>$&').replace("</Root>", '<AppenderRef ref="console"/>$&');

  test.each([
    ["a wrong reference", file().replace('ref="remote"', 'ref="remot"')],
    ["that, beside the console", withConsole(file().replace('ref="remote"', 'ref="remot"'))],
    ["a wrong appender", file().replace("Fetch", "Ftch")],
    ["a wrong <AppenderRef>", file().replace("AppenderRef", "AppenderRf")],
    ["a wrong <Root>", file().replaceAll("Root", "Rot")],
    ["a wrong <Loggers>", file().replaceAll("Loggers", "Logers")],
  ])("events that %s leaves nowhere to go are counted, and reported later", async (_, text) => {
    const { dropped } = await flush();
    await start(text);
    log(20);
    getLogger("app").debug("below the level");
    expect((await flush()).dropped - dropped).toBe(20);
    await publish(file());
    await flush();
    expect([server.reportedDrops, server.received[0].fields.reasons]).toEqual([20, { configuration: 20 }]);
  });

  test("so are those of a lost route, and of a compiled file whose secret is missing", async () => {
    const routes = '<Routes pattern="$${ctx:x:-a}"><Route key="a" ref="remot"/><Route key="b" ref="remote"/></Routes>';
    const { dropped } = await flush();
    await start(
      file("info", { appenders: `${REMOTE}<Routing name="r">${routes}</Routing>`, loggers: root("info", "r") }),
    );
    log(2);
    configure((await compile(file().replace("/logs", "${env:NO_SUCH_URL}"))).compiled);
    log(3);
    expect((await flush()).dropped - dropped).toBe(5);
  });

  test("events that still reach a collector are not", async () => {
    const { dropped } = await flush();
    await start(withConsole(file()).replace("<Console", "<Consol"));
    log(1);
    expect([(await flush()).dropped - dropped, server.messages]).toEqual([0, numbered(1)]);
  });

  test("a file that drops events gives way to any other, unless that would show secrets", async () => {
    await start(WRONG);
    await publish(file("warn", { top: '<RedactionPolicy path="fields.ssn"/>' }));
    expect(level()).toBe("DEBUG");
    await publish(file("warn").replace("</Root>", '<AppenderRef ref="other"/>$&'));
    expect(level()).toBe("WARN");
  });

  test.each([
    ["has lost its interval", file().replace("monitorInterval", "monitorIntrval")],
    ["is malformed", "<Configuration>"],
    ["is missing", undefined],
  ])("a file that %s is looked at again all the same", async (_, text) => {
    await start(text);
    server.files["/log4j2.xml"] = file("debug");
    await expect.poll(level, PATIENTLY).toBe("DEBUG");
  });

  test.each([
    file("info", { top: '<RedactionPolicy path="fields.ssn"/>' }),
    file().replace("monitorInterval", "monitorIntrval"),
  ])('onError: "throw" rejects for %s', async (text) => {
    await expect(start(text, { onError: "throw" })).rejects.toThrow("has no attribute");
    expect(getContext().getAppenders()).not.toContainEqual(expect.objectContaining({ name: "remote" }));
  });
});
