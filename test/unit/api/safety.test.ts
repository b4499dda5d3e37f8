import { runInNewContext } from "node:vm";
import fc from "fast-check";
import {
  asyncAppender,
  configure,
  consoleAppender,
  flush,
  getLogger,
  jsonLayout,
  jsonLinesLayout,
  listAppender,
  MapMessage,
  patternLayout,
  rewriteAppender,
  ThreadContext,
  writerAppender,
} from "logferry";
import { describe, expect, test, vi } from "vitest";
import { isolateLogging, printed } from "../support/set-up.js";
import { capture, fail } from "../support/capture.js";

isolateLogging();

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

function selfReferring<T extends object>(value: T, key: string) {
  return Object.assign(value, { [key]: value });
}

const nested = (depth: number, wrap: (inner: unknown) => unknown) => Array.from({ length: depth }).reduce(wrap, 0);
const throwingGetter = (target: object, key: string) =>
  Object.defineProperty(target, key, { get: fail, enumerable: true });

const hostile: Record<string, () => unknown> = {
  "a revoked proxy": revoked,
  "a proxy whose every trap throws": () => new Proxy({}, new Proxy({}, { get: () => fail })),
  "a getter that throws": () => throwingGetter({}, "a"),
  "a toJSON that throws": () => ({ toJSON: fail }),
  "a toString that throws": () => ({ toString: fail }),
  "a toJSON without end": function endless() {
    return { toJSON: endless };
  },
  "a function that throws a revoked proxy": () => () => {
    throw revoked();
  },
  "a message that throws": () => ({ getFormattedMessage: fail }),
  "an object with no prototype": () => Object.create(null),
  "a cycle": () => selfReferring({}, "self"),
  "an error that is its own cause": () => selfReferring(new Error("x"), "cause"),
  "an error whose message throws": () => throwingGetter(new Error("x"), "message"),
  "an error whose parts are not text": () => Object.assign(new Error(), { name: 1n, message: { a: 1 }, stack: 7 }),
  "deep nesting": () => nested(50_000, (inner) => ({ inner })),
  "a graph with a billion paths": () => nested(9, (inner) => Array(10).fill(inner)),
  "a huge sparse array": () => new Array(2 ** 32 - 1),
  "an invalid date": () => new Date(NaN),
  "a symbol": () => Symbol("s"),
  "half a character": () => "\ud83d",
};

describe.each(Object.entries(hostile))("%s", (_, make) => {
  test("is logged in every position, and through every layout", async () => {
    const layouts = [jsonLinesLayout(), jsonLayout({ properties: true }), patternLayout({ pattern: "%m %X %K %rEx" })];
    const lists = layouts.map((layout) => listAppender({ layout }));
    configure({ root: { level: "all", appenders: lists } });
    const log = getLogger("a");
    const value = make();
    log.info(value);
    log.info("{}", value);
    log.info("left over", value);
    log.info("field", { value });
    log.info(new MapMessage({ value }));
    log.with({ value }).info("bound");
    log.with(value as object).info("bound itself");
    ThreadContext.run({ value }, () => log.info("scoped"));
    log.traceExit(value);
    log.catching(value);
    expect(lists.map(({ lines }) => lines.length)).toEqual([10, 10, 10]);
    expect(lists[0].lines.map((line) => JSON.parse(line).logger)).toEqual(Array(10).fill("a"));
    expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  });

  test("does not throw with nothing configured, nor as a level", () => {
    // The usual recorder calls String on each argument, which no real console does.
    const { mock } = vi.mocked(console.error).mockImplementation(() => {});
    const log = getLogger("a");
    log.error(make());
    log.error("{}", make());
    expect(mock.calls.length).toBe(2);
    expect(() => log.log(make() as string, "x")).not.toThrow();
  });
});

test("any arguments give one valid record, and stay as they were", () => {
  const { log, lines } = capture({ layout: jsonLinesLayout() });
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
  });
  const call = fc.array(fc.oneof(anything, fc.constantFrom("{}", "{} \\{} {}")), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(call, (args) => {
      const before = fc.stringify(args);
      log.info(args[0], ...args.slice(1));
      expect(lines.splice(0).map((line) => typeof JSON.parse(line).message)).toEqual(["string"]);
      expect(fc.stringify(args)).toBe(before);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("an event that is written later has the values of the call", async () => {
  const list = listAppender({ layout: jsonLinesLayout() });
  configure({ root: { level: "info", appenders: [asyncAppender({ appenders: [list] })] } });
  const cart = { items: ["a"] };
  const error = new Error("before");
  ThreadContext.put("scoped", cart);
  ThreadContext.push("checkout");
  getLogger("a").with({ bound: cart }).info("{}", cart, { cart }, error, [cart]);
  cart.items.push("b");
  error.message = "after";
  ThreadContext.clearAll();
  await flush();
  const then = { items: ["a"] };
  expect(JSON.parse(list.lines[0])).toMatchObject({
    message: "{items=[a]}",
    context: { scoped: then, bound: then },
    contextStack: ["checkout"],
    fields: { cart: then },
    error: { message: "before" },
    extra: [[then]],
  });
});

test("users' keys stay data, and cannot replace the record's own", () => {
  const { log, lines } = capture({ layout: jsonLinesLayout() });
  log.info("x", JSON.parse('{"__proto__":{"admin":true},"level":"FATAL"}'));
  expect(lines[0]).toContain('"level":"INFO","logger":"shop.cart","message":"x","fields":{"__proto__":{"admin":true},');
});

test("an object that is met twice is not taken for a cycle, and what is cut is marked", () => {
  const { log, events } = capture();
  const twice = { a: 1 };
  log.info("x", { pair: [twice, twice], long: "x".repeat(100_005), many: Array(1003).fill(0) });
  const { pair, long, many } = events[0].fields as { pair: unknown; long: string; many: unknown[] };
  expect([pair, long.slice(99_999), many.slice(999)]).toEqual([
    [twice, twice],
    "x[5 more characters]",
    [0, "[3 more]"],
  ]);
});

test("errors and objects from another realm are recognised", () => {
  const { log, events } = capture();
  log.error("x", ...runInNewContext('[new TypeError("far"), { id: 7 }]'));
  expect(events).toMatchObject([{ error: { name: "TypeError", message: "far" }, fields: { id: 7 } }]);
});

describe("an appender that fails", () => {
  test.each([
    ["throws", fail],
    ["rejects", async () => fail()],
    ["rejects in another realm", runInNewContext('() => Promise.reject(new Error("broken"))')],
  ])("because it %s is counted, and the others go on", async (_, write) => {
    const list = listAppender();
    configure({ root: { appenders: [writerAppender({ name: "bad", write }), list] } });
    getLogger("a").error("one");
    getLogger("a").error("two");
    expect(await flush()).toEqual({ queued: 0, dropped: 2 });
    expect(list.lines).toEqual(["one", "two"]);
    expect(printed.map(({ text }) => text)).toEqual(["logferry: Appender bad lost an event: broken"]);
  });

  test("reaches the caller with ignoreExceptions false", () => {
    configure({ root: { appenders: [writerAppender({ write: fail, ignoreExceptions: false })] } });
    expect(() => getLogger("a").error("x")).toThrow(/lost an event: broken/);
  });

  test("is counted once, however many appenders its error passes through", async () => {
    const inner = writerAppender({ write: fail, ignoreExceptions: false });
    configure({ root: { appenders: [rewriteAppender({ appenders: [inner] })] } });
    getLogger("a").error("x");
    expect((await flush()).dropped).toBe(1);
  });

  test("to start, flush or stop is reported, with no unhandled rejection", async () => {
    const reject = async () => fail();
    configure({ root: { appenders: [{ name: "bad", append() {}, start: reject, flush: reject, stop: reject }] } });
    await flush();
    configure({ root: { appenders: [consoleAppender()] } });
    await flush();
    expect(printed.map(({ text }) => text)).toEqual(
      ["start", "flush", "stop"].map((step) => `logferry: Appender bad failed to ${step}: broken`),
    );
  });
});

test("an appender that logs does not loop", async () => {
  const list = listAppender();
  configure({ root: { appenders: [list, writerAppender({ write: () => getLogger("a").error("inner") })] } });
  getLogger("a").error("outer");
  expect(list.lines).toEqual(["outer", "inner"]);
  expect((await flush()).dropped).toBe(1);
});

test("a getter that logs its own object does not loop", async () => {
  const { log, lines } = capture();
  const fields = {
    get again() {
      return log.info("x", fields);
    },
  };
  log.info("x", fields);
  expect(lines).toHaveLength(4);
  expect((await flush()).dropped).toBe(1);
});

test("an event survives every replaceable step that throws", () => {
  const list = listAppender();
  configure({
    root: { level: "all", appenders: [list], filter: { decide: fail }, properties: { p: fail } },
    filter: { decide: () => true as never },
    messageFactory: { newMessage: fail },
    flowMessageFactory: { entry: fail, exit: fail },
    logEventFactory: { createEvent: fail },
    contextDataInjector: { inject: fail },
  });
  getLogger("a").with({ user: "ana" }).traceEntry("pay {}", 7);
  expect(list.events).toMatchObject([{ message: "pay {} [Unreadable: broken]", extra: [7], context: { user: "ana" } }]);
});
