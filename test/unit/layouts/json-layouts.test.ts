import {
  configure,
  getLogger,
  getMarker,
  jsonLayout,
  MapMessage,
  messageLayout,
  shutdown,
  writerAppender,
} from "logferry";
import { beforeEach, expect, test, vi } from "vitest";
import { JSON_LINES } from "../support/json-lines.js";
import { capture } from "../support/capture.js";
import { isolateLogging } from "../support/set-up.js";

isolateLogging();
beforeEach(() => void vi.setSystemTime("2026-01-02T03:04:05.678Z"));

const error = Object.assign(new TypeError("bad", { cause: new Error("root") }), {
  stack: "TypeError: bad\n    at Cart.pay (a.js:3:1)",
});

test.each(JSON_LINES)("JsonLines writes one record on one line, and leaves out what is absent (%s)", (_, layoutOf) => {
  const { log, lines, events } = capture({ layout: layoutOf() });
  log.info("a\nb", {});
  log.with({ user: "ana" }).error(getMarker("SQL"), "Order {} failed", 7, { orderId: 7 }, error);
  expect(lines[0]).toBe(
    `{"id":"${events[0].id}","time":"2026-01-02T03:04:05.678Z","level":"INFO","logger":"shop.cart","message":"a\\nb"}\n`,
  );
  expect(JSON.parse(lines[1])).toMatchObject({
    marker: "SQL",
    context: { user: "ana" },
    fields: { orderId: 7 },
    error: { name: "TypeError", message: "bad", stack: error.stack, cause: { message: "root" } },
  });
});

test.each(JSON_LINES)("JsonLines writes each event's own time, whatever came before it (%s)", (_, layoutOf) => {
  const times = [1767323045678, 1767323045007, 1767323046000, 1767323045999, 0, -1, -1000, -1001, 8.64e15];
  const { log, lines } = capture({ layout: layoutOf() });
  for (const time of times) {
    vi.setSystemTime(time);
    log.info("x");
  }
  expect(lines.map((line) => JSON.parse(line).time)).toEqual(times.map((time) => new Date(time).toISOString()));
});

test.each([true, false])("Json has Log4j's shape (compact: %s)", (compact) => {
  const layout = jsonLayout({
    compact,
    properties: true,
    locationInfo: true,
    pairs: { app: "shop", by: (event) => event.logger },
  });
  const { log, lines, events } = capture({ layout });
  log.with({ user: "ana" }).error(getMarker("SQL"), "failed", { id: 7 }, error, 5);
  expect(JSON.parse(lines[0])).toEqual({
    instant: { epochSecond: 1767323045, nanoOfSecond: 678_000_000 },
    thread: "main",
    level: "ERROR",
    loggerName: "shop.cart",
    marker: { name: "SQL" },
    message: "failed",
    thrown: expect.objectContaining({
      name: "TypeError",
      cause: expect.objectContaining({ message: "root" }),
      extendedStackTrace: [{ class: "Cart", method: "pay", file: "a.js", line: 3 }],
    }),
    endOfBatch: false,
    contextMap: { user: "ana" },
    source: expect.objectContaining({ file: "json-layouts.test.ts" }),
    id: events[0].id,
    fields: { id: 7 },
    extra: [5],
    app: "shop",
    by: "shop.cart",
  });
});

test("objectMessageAsJsonObject opens a MapMessage, and keeps a text that has fields", () => {
  const { log, lines } = capture({ layout: jsonLayout({ objectMessageAsJsonObject: true }) });
  log.info(new MapMessage({ op: "pay" }));
  log.info("Paid", { id: 7 });
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { message: { op: "pay" } },
    { message: "Paid", fields: { id: 7 } },
  ]);
});

test("a complete Json stream is one array", async () => {
  let text = "";
  const layout = jsonLayout({ complete: true, includeTimeMillis: true });
  configure({ root: { appenders: [writerAppender({ layout, write: (piece) => (text += piece) })] } });
  getLogger("a").error("one");
  getLogger("a").error("two");
  await shutdown();
  expect(JSON.parse(text)).toMatchObject([{ message: "one", timeMillis: 1767323045678 }, { message: "two" }]);
});

test("Message writes the message alone", () => {
  const { log, lines } = capture({ layout: messageLayout() });
  log.error("a {}", 1, error);
  expect(lines).toEqual(["a 1"]);
});

test.each(JSON_LINES)(
  "JsonLines escapes text of many lines as JSON does, whatever else it holds (%s)",
  (_, layoutOf) => {
    const { log, lines } = capture({ layout: layoutOf() });
    const codes = [...Array(256).keys(), 0x2028, 0xd7ff, 0xd800, 0xdfff, 0xe000];
    const texts = codes.map((code) => `Error: broken\n    at ${String.fromCharCode(code)} (a.js:1:2)\n`);
    for (const text of texts) log.info(text);
    expect(lines.map((line) => /"message":(.*)\}\n?$/s.exec(line)[1])).toEqual(
      texts.map((text) => JSON.stringify(text)),
    );
  },
);
