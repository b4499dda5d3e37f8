import { configure, configureFrom, flush, getLogger, listAppender, shutdown, ThreadContext } from "logferry";
import { expect, test, vi } from "vitest";
import { isolateLogging, printed } from "../../support/set-up.js";
import { gate, PATIENTLY, serve } from "../support/file-server.js";
import { linesOf, list, problemsNow, root, xml } from "../support/samples.js";

isolateLogging();

const log = getLogger("app");

test("are replayed in order, with their own time, context and values", async () => {
  const now = vi.spyOn(Date, "now").mockReturnValue(1000);
  const loading = configureFrom({ text: xml({ appenders: list("out", "%d{UNIX_MILLIS} %X{user} %m") }) });
  const cart = [1];
  ThreadContext.put("user", "ana");
  log.info("first {}", cart);
  log.debug("below the level");
  cart.push(2);
  now.mockReturnValue(2000);
  ThreadContext.put("user", "ben");
  log.error("second");
  now.mockReturnValue(3000);
  ThreadContext.clearAll();
  await loading;
  log.info("third");
  expect(linesOf()).toEqual(["1000 ana first [1]", "2000 ben second", "3000  third"]);
  expect(printed).toEqual([]);
});

test("meet the context-wide filter with their own context", async () => {
  const top = `<DynamicThresholdFilter key="user" defaultThreshold="INFO" onMatch="ACCEPT" onMismatch="NEUTRAL">
    <KeyValuePair key="ana" value="DEBUG"/></DynamicThresholdFilter>`;
  const loading = configureFrom({ text: xml({ top }) });
  for (const user of ["ana", "ben"]) ThreadContext.run({ user }, () => log.debug(() => user));
  await loading;
  expect(linesOf()).toEqual(["DEBUG app ana"]);
});

test("get the properties of their logger", async () => {
  const loggers = `<Root level="info"><Property name="team">web</Property><AppenderRef ref="out"/></Root>`;
  const loading = configureFrom({ text: xml({ appenders: list("out", "%X{team} %m"), loggers }) });
  log.info("early");
  await loading;
  expect(linesOf()).toEqual(["web early"]);
});

test("do not call the function of a message that is not logged", async () => {
  const loading = configureFrom({ text: xml() });
  const message = vi.fn(() => "costly");
  log.debug(message);
  await loading;
  expect(message).not.toHaveBeenCalled();
});

test("are bounded, with the drops counted, and chatter does not push out the rest", async () => {
  const loading = configureFrom({ text: xml({ loggers: root("all") }) });
  for (let at = 0; at < 10_005; at++) log.debug("{}", at);
  log.info("kept");
  await loading;
  expect(linesOf()).toHaveLength(10_001);
  expect(linesOf()?.slice(-2)).toEqual(["DEBUG app 9999", "INFO app kept"]);
  expect(await flush()).toEqual({ queued: 0, dropped: 5 });
});

test("have room for errors when INFO has filled its own", async () => {
  const loading = configureFrom({ text: xml() });
  for (let at = 0; at < 10_005; at++) log.info("{}", at);
  log.error("kept");
  await loading;
  expect(linesOf()?.slice(-2)).toEqual(["INFO app 9999", "ERROR app kept"]);
  expect(await flush()).toEqual({ queued: 0, dropped: 5 });
});

test("are waited for by flush", async () => {
  void configureFrom({ text: xml() });
  log.info("early");
  await flush();
  expect(linesOf()).toEqual(["INFO app early"]);
});

test("go to a configuration in code that overtakes the load", async () => {
  const loading = configureFrom({ text: xml() });
  log.info("early");
  const appender = listAppender();
  configure({ root: { level: "info", appenders: [appender] } });
  await loading;
  expect([appender.lines, linesOf()]).toEqual([["early"], undefined]);
});

test("show their errors when the file does not exist", async () => {
  const { origin } = await serve({});
  const loading = configureFrom(`${origin}/a.xml`);
  log.info("info");
  log.error("boom");
  await loading;
  expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining("404"), expect.stringContaining("boom")]);
});

test("are held from INFO up while the server fails, until a retry succeeds", async () => {
  const { origin, files } = await serve({ "/a.xml": { status: 503 } });
  await configureFrom(`${origin}/a.xml`);
  expect(problemsNow()).toEqual([`${origin}/a.xml: the server answered 503. Only errors are logged, to the console.`]);
  log.debug("debug");
  log.info("info");
  log.error("boom");
  expect(printed.at(-1)?.text).toContain("boom");
  files["/a.xml"] = { body: xml({ loggers: root("all") }) };
  await expect.poll(linesOf, PATIENTLY).toEqual(["INFO app info", "ERROR app boom"]);
  expect(problemsNow()).toEqual([]);
});

test("are counted as dropped by a shutdown that comes first", async () => {
  const { origin } = await serve({ "/a.xml": { body: xml(), after: gate().opened } });
  const loading = configureFrom(`${origin}/a.xml`);
  log.info("info");
  log.error("boom");
  expect(await shutdown({ timeout: 0 })).toEqual({ queued: 0, dropped: 1 });
  await loading;
  expect(printed.filter(({ text }) => text.includes("boom"))).toHaveLength(1);
});
