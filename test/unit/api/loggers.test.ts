import {
  configure,
  defineLevel,
  getLevel,
  getLogger,
  getMarker,
  Level,
  listAppender,
  markerFilter,
  setLevel,
  thresholdFilter,
} from "logferry";
import { describe, expect, test, vi } from "vitest";
import { isolateLogging } from "../support/set-up.js";
import { capture } from "../support/capture.js";

isolateLogging();

test("a logger is found by its name or its module", () => {
  expect(getLogger("a.b")).toBe(getLogger("a.b"));
  expect(getLogger().name).toBe("");
  expect(getLogger({ url: "https://shop.test/src/cart.js?v=2#top" }).name).toBe("src.cart");
  expect(getLogger("named", { module: import.meta }).name).toBe("named");
});

test("each method logs at its level, even when taken from its logger", () => {
  const { log, events } = capture();
  for (const method of [log.trace, log.debug, log.info, log.warn, log.error, log.fatal]) method("x");
  expect(events.map(({ level }) => level.name).join()).toBe("TRACE,DEBUG,INFO,WARN,ERROR,FATAL");
});

test("events have the time of the call, and ids in order under a frozen clock", () => {
  vi.useFakeTimers({ now: 5000 });
  const { log, events } = capture();
  log.info("a");
  log.info("b");
  const [first, second] = events;
  expect([first.time, second.time]).toEqual([5000, 5000]);
  expect(second.id).toBe(first.id.replace(/\d+$/, String(first.sequence + 1)));
});

test("a custom level can be obtained before it is defined, and used by name", () => {
  const { log, lines, context } = capture();
  const notice = getLevel("notice");
  expect(defineLevel("NOTICE", 350)).toBe(notice);
  context.setLevel("", "Notice");
  log.info("hidden");
  log.log(notice, "by value");
  log.log(" notice ", getMarker("SQL"), "by name");
  log.log("warn", undefined, "no marker");
  expect(lines).toEqual(["by value", "by name", "no marker"]);
  expect(() => defineLevel("info", 1)).toThrow(/standard level/);
});

test("a marker counts as each of its ancestors, and cannot become its own", () => {
  const [child, parent, top] = ["CHILD", "PARENT", "TOP"].map(getMarker);
  child.addParents(parent.addParents(top));
  top.addParents(child);
  expect([child.isInstanceOf("TOP"), top.isInstanceOf(child)]).toEqual([true, false]);
  expect(String(child)).toBe("CHILD[ PARENT[ TOP ] ]");
});

describe("the hierarchy", () => {
  test("a logger has the level of its nearest configured ancestor", () => {
    configure({ root: { level: "warn" }, loggers: { shop: { level: "debug" }, "shop.db.pool": {} } });
    const levels = ["shop", "shop.db.pool.x", "shopping", "Shop", ""].map((name) => getLogger(name).level.name);
    expect(levels).toEqual(["DEBUG", "DEBUG", "WARN", "WARN", "WARN"]);
  });

  test("events rise to the ancestors' appenders, whatever their levels, until additivity ends", () => {
    const [root, shop, db] = [listAppender(), listAppender(), listAppender()];
    configure({
      root: { level: "off", appenders: [root] },
      loggers: {
        shop: { level: "info", appenders: [shop, shop] },
        "shop.db": { level: "debug", additivity: false, appenders: [db] },
      },
    });
    getLogger("shop.cart").info("cart");
    getLogger("shop.db.pool").debug("pool");
    expect([root.lines, shop.lines, db.lines]).toEqual([["cart"], ["cart"], ["pool"]]);
  });

  test("a logger and its children follow every later configuration", () => {
    const child = getLogger("a").with({ id: 1 });
    child.info("before");
    const first = capture();
    child.info("first");
    const second = capture();
    child.info("second");
    expect([first.lines, second.lines]).toEqual([["first"], ["second"]]);
  });

  test("setLevel acts at once on a branch, and undefined undoes it", () => {
    const { log, lines } = capture();
    setLevel("shop", Level.ERROR);
    log.warn("hidden");
    expect([log.isEnabled("warn"), getLogger("other").isEnabled("warn")]).toEqual([false, true]);
    setLevel("shop", undefined);
    log.warn("shown");
    expect(lines).toEqual(["shown"]);
  });

  test("a logger's properties fill in for context data", () => {
    const { log, events } = capture({
      loggers: { shop: { properties: { team: "a", user: "none", at: (event) => event.logger } } },
    });
    log.with({ user: "ana" }).info("x");
    expect(events[0].context).toEqual({ team: "a", user: "ana", at: "shop.cart" });
  });
});

describe("the four places of a filter", () => {
  test("the context-wide one overrules the level, and need not build the event", () => {
    const filter = markerFilter({ marker: "AUDIT", onMatch: "ACCEPT", onMismatch: "NEUTRAL" });
    const { log, lines, context } = capture({ filter });
    context.setLevel("", "warn");
    const supplier = vi.fn();
    log.debug(supplier);
    log.trace(getMarker("AUDIT"), "accepted");
    expect(lines).toEqual(["accepted"]);
    expect(supplier).not.toHaveBeenCalled();
    expect([log.isEnabled("trace", getMarker("AUDIT")), log.isEnabled("trace")]).toEqual([true, false]);
  });

  test("a logger's stops its ancestors too, and a ref's or an appender's only that appender", () => {
    const [all, byRef, own] = [
      listAppender(),
      listAppender(),
      listAppender({ filter: thresholdFilter({ level: "error" }) }),
    ];
    configure({
      root: { level: "all", appenders: [all, { ref: byRef, filter: thresholdFilter({ level: "warn" }) }, own] },
      loggers: { a: { filter: thresholdFilter({ level: "info" }) } },
    });
    for (const level of ["debug", "info", "warn", "error"]) getLogger("a").log(level, level);
    expect([all.lines, byRef.lines, own.lines]).toEqual([["info", "warn", "error"], ["warn", "error"], ["error"]]);
  });
});

test.each(["trace", "debug", "info", "warn", "error", "fatal"])(
  "%s logs at its own level, and not one step above",
  (name) => {
    const { log, events } = capture();
    const { intLevel } = Level[name.toUpperCase()];
    for (const level of [name, defineLevel(`ABOVE_${name}`, intLevel - 1)]) {
      setLevel("", level);
      // The second call meets the gate that the first has set.
      for (const message of ["first", "second"]) log[name](message);
    }
    expect(events.map(({ level }) => level.intLevel)).toEqual([intLevel, intLevel]);
  },
);
