import { copyOnWriteThreadContextMap, garbageFreeThreadContextMap, setThreadContextMap, ThreadContext } from "logferry";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { isolateLogging } from "../support/set-up.js";
import { capture, fail } from "../support/capture.js";

isolateLogging();

describe.each([copyOnWriteThreadContextMap, garbageFreeThreadContextMap])("ThreadContext (%#)", (kind) => {
  beforeEach(() => setThreadContextMap(kind()));
  afterEach(() => setThreadContextMap(undefined));

  test("gives each event the data and the stack of its moment", () => {
    const { log, events } = capture();
    ThreadContext.putAll({ user: "ana", id: 1 });
    ThreadContext.push("checkout");
    log.info("a");
    ThreadContext.remove("id");
    expect([ThreadContext.peek(), ThreadContext.pop(), ThreadContext.pop()]).toEqual([
      "checkout",
      "checkout",
      undefined,
    ]);
    log.info("b");
    ThreadContext.clearAll();
    log.info("c");
    expect(events.map(({ context, contextStack }) => [context, contextStack])).toEqual([
      [{ user: "ana", id: 1 }, ["checkout"]],
      [{ user: "ana" }, []],
      [{}, []],
    ]);
  });

  test("keeps interleaved runs apart across awaits, and leaks nothing out of them", async () => {
    const { log, events } = capture();
    ThreadContext.put("app", "shop");
    const handle = (id: number) =>
      ThreadContext.run({ id }, async () => {
        await Promise.resolve();
        ThreadContext.put("twice", id * 2);
        await new Promise(setImmediate);
        log.info("x");
        return id;
      });
    expect(await Promise.all([handle(1), handle(2)])).toEqual([1, 2]);
    expect(() => ThreadContext.run({ id: 3 }, fail)).toThrow("broken");
    log.info("x");
    expect(events.map(({ context }) => context)).toEqual([
      { app: "shop", id: 1, twice: 2 },
      { app: "shop", id: 2, twice: 4 },
      { app: "shop" },
    ]);
  });

  test("has a live view that cannot change it", () => {
    const view = ThreadContext.getThreadContextMap();
    ThreadContext.put("user", "ana");
    Object.assign(view.toObject(), { user: "eve" });
    expect([view.get("user"), view.get("constructor"), "put" in view]).toEqual(["ana", undefined, false]);
  });
});

test("a child's data lies over its parent's and ThreadContext's, and changes neither", () => {
  const { log, events } = capture();
  ThreadContext.putAll({ a: "thread", b: "thread", c: "thread" });
  const data = { b: "child", c: "child" };
  const child = log.with(data);
  data.b = "changed";
  child.with({ c: "grandchild" }).info("x");
  child.info("x");
  log.info("x");
  expect(events.map(({ context }) => Object.values(context).join())).toEqual([
    "thread,child,grandchild",
    "thread,child,child",
    "thread,thread,thread",
  ]);
});
