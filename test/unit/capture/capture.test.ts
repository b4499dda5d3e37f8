import {
  capture,
  configure,
  consoleAppender,
  flush,
  getLogger,
  listAppender,
  shutdown,
  statusLogger,
  writerAppender,
} from "logferry";
import { expect, test, vi } from "vitest";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

function capturing(...others) {
  const list = listAppender();
  configure({
    capture: capture({ console: true }),
    root: { level: "info", appenders: [list, consoleAppender(), ...others] },
  });
  return list;
}

test.each([
  [["a", 1, true, "b"], "a 1 true b"],
  [["%s has %d%% %cof %o", "ana", 5, "color:red", { a: 1 }, "end"], "ana has 5% of {a=1} end"],
  [["{} 100%% %s"], "{} 100%% %s"],
  [["%s %s", "%d"], "%d %s"],
  [[function neverCalled() {}, null], "[Function neverCalled] null"],
  [[new Error("bad")], "bad"],
  [[], ""],
])("the console call %j is logged as %j, and printed once", (args, message) => {
  const { lines } = capturing();
  console.warn(...args);
  expect([lines, printed.map((call) => call.args)]).toEqual([[message], [args]]);
});

test("only an assertion that fails is logged, and an error in a specifier keeps its stack", () => {
  const { events } = capturing();
  console.assert(true, "holds");
  console.assert(false);
  console.assert(0, "bad %s", new Error("total"), { id: 7 });
  expect(events).toMatchObject([
    { level: { name: "ERROR" }, message: "Assertion failed" },
    { message: "Assertion failed: bad Error: total", fields: { id: 7 }, error: { message: "total" } },
  ]);
});

test("objects become fields and the error, and the logger's level holds", () => {
  const { events } = capturing();
  console.debug("below the level");
  console.error("failed", { id: 7 }, new Error("bad"));
  expect(events).toMatchObject([
    { logger: "console", level: { name: "ERROR" }, message: "failed", fields: { id: 7 }, error: { message: "bad" } },
  ]);
});

test("what the library, an appender or a getter prints is not captured", async () => {
  const { lines } = capturing(writerAppender({ write: () => console.info("written") }));
  getLogger("a").info("logged");
  statusLogger.error("status");
  console.info("outer", {
    get a() {
      return console.info("inner");
    },
  });
  expect([lines, await flush()]).toEqual([["logged", "outer"], { queued: 0, dropped: 0 }]);
});

test("a file turns it on, a second load does not double it, and shutdown puts everything back", async () => {
  const before = [console.log, console.warn, process.listenerCount("uncaughtExceptionMonitor")];
  const file = (level: string) => `<Configuration><Capture console="true"/><Appenders><List name="out"/></Appenders>
    <Loggers><Root level="${level}"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;
  await configureXml(file("info"));
  const { lines, problems } = await configureXml(file("warn"));
  console.warn("once");
  await shutdown();
  expect([problems, lines]).toEqual([[], ["once"]]);
  expect([console.log, console.warn, process.listenerCount("uncaughtExceptionMonitor")]).toEqual(before);
});

test("stopping leaves in place a wrapper that came later", () => {
  const list = listAppender();
  const captured = capture({ console: true });
  configure({ capture: captured, root: { appenders: [list] } });
  const ours = console.error;
  const theirs = (console.error = (...args) => ours(...args));
  captured.stop();
  console.error("after");
  expect([console.error, list.lines, printed.length]).toEqual([theirs, [], 1]);
});

test("the console is left alone unless it is asked for", () => {
  configure({ capture: capture() });
  expect(vi.isMockFunction(console.warn)).toBe(true);
});
