import { format } from "node:util";
import { configure, countLoss, flush, getLogger, getMarker, MapMessage, shutdown, writerAppender } from "logferry";
import { describe, expect, test, vi } from "vitest";
import { isolateLogging, printed } from "../support/set-up.js";
import { capture, fail } from "../support/capture.js";

isolateLogging();

const shown = () => printed.map(({ args }) => format(...args));

describe("with nothing configured", () => {
  test("ERROR and above go to the console", async () => {
    const log = getLogger("lib");
    log.warn("hidden");
    log.error(getMarker("SQL"), "Order {} failed", 7, { id: 1 });
    log.with({ user: "ana" }).fatal(() => new MapMessage({ op: "pay" }));
    expect(shown()).toEqual(["ERROR lib - Order 7 failed { id: 1 }", `FATAL lib - op="pay" { user: 'ana' }`]);
    expect([log.level.name, log.isEnabled("warn"), await flush()]).toEqual(["ERROR", false, { queued: 0, dropped: 0 }]);
  });

  test.each(["message", "stack"])("an error whose %s cannot be read does not take its line with it", (key) => {
    getLogger("lib").error("failed", Object.defineProperty(new Error("x"), key, { get: fail }));
    expect(shown()).toEqual(["ERROR lib - failed [Unreadable]"]);
  });

  test("users' text acts neither as a format nor as a terminal code", () => {
    getLogger("lib").error("{}", "%c\x1b[2J", "\x07", new Error("\x1b[2J"));
    expect(shown()[0]).toMatch(/^ERROR lib - %c\\x1b\[2J \\x07 Error: \\x1b\[2J\n/);
  });
});

test("flush waits for writes that are under way", async () => {
  const written: unknown[] = [];
  const write = (line: unknown) => new Promise(setImmediate).then(() => written.push(line));
  configure({ root: { appenders: [writerAppender({ write })] } });
  getLogger("a").error("x");
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(written).toEqual(["x\n"]);
});

test("flush gives up at its time limit, and reports what is queued and dropped", async () => {
  vi.useFakeTimers();
  const getCounts = () => ({ queued: 3, dropped: 1, delivered: 0, unconfirmed: 0 });
  configure({ appenders: [{ append() {}, flush: () => new Promise(() => {}), getCounts }] });
  countLoss("two more are lost", 2);
  const report = flush({ timeout: 1000 });
  await vi.advanceTimersByTimeAsync(1000);
  expect(await report).toEqual({ queued: 3, dropped: 3 });
});

test("shutdown flushes, stops each appender once, and sends errors back to the console", async () => {
  const steps: string[] = [];
  const note = (step: string) => () => void steps.push(step);
  configure({
    root: { appenders: [{ start: note("start"), append: note("append"), flush: note("flush"), stop: note("stop") }] },
  });
  getLogger("a").error("before");
  await Promise.all([shutdown(), shutdown()]);
  getLogger("a").error("after");
  expect(steps).toEqual(["start", "append", "flush", "flush", "stop"]);
  expect(shown()).toEqual(["ERROR a - after"]);
});

test("a configuration that is set during a shutdown stays", async () => {
  capture();
  const stopping = shutdown();
  const { log, lines } = capture();
  await stopping;
  log.info("kept");
  expect(lines).toEqual(["kept"]);
});

test("a second copy of the package logs into the first one's context", async () => {
  const { events } = capture();
  vi.resetModules();
  const copy = await import("logferry");
  expect(copy.getLogger).not.toBe(getLogger);
  copy.ThreadContext.put("user", "ana");
  copy.getLogger("copy").info(copy.getMarker("SQL"), new copy.MapMessage({ a: 1 }));
  expect(events).toMatchObject([{ marker: getMarker("SQL"), context: { user: "ana" }, fields: { a: 1 } }]);
});
