import {
  asyncRoot,
  configure,
  duplicateFilter,
  filters,
  flush,
  getLogger,
  listAppender,
  redactionPolicy,
  samplingFilter,
  shutdown,
  ThreadContext,
} from "logferry";
import { describe, expect, test, vi } from "vitest";
import { capture } from "../support/capture.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();

describe("SamplingFilter", () => {
  function usersKept(rate: number) {
    const { log, events } = capture({ filter: samplingFilter({ rate, key: "user" }) });
    for (let user = 0; user < 5000; user++) log.with({ user }).info("x");
    return events.map(({ context }) => context.user);
  }

  test("keeps the same share of the same keys every time, and a higher rate only adds to them", () => {
    const kept = usersKept(0.1);
    expect(kept.length / 5000).toBeCloseTo(0.1, 1.5);
    expect(usersKept(0.1)).toEqual(kept);
    expect(usersKept(0.2).filter((user) => kept.includes(user))).toEqual(kept);
    expect([usersKept(0).length, usersKept(1).length]).toEqual([0, 5000]);
  });

  test("samples at random without a key, and spares errors", async () => {
    const { lines } = await configureXml(`<Configuration><SamplingFilter rate="0.5" key="user"/>
      <Appenders><List name="out"/></Appenders><Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`);
    vi.spyOn(Math, "random").mockReturnValueOnce(0.49).mockReturnValue(0.5);
    for (const level of ["info", "warn", "error"]) getLogger().log(level, level);
    expect(lines).toEqual(["info", "error"]);
  });

  test("refuses a percentage", () => {
    expect(() => samplingFilter({ rate: 10 })).toThrow(/Write 10% as 0.1/);
  });
});

describe("DuplicateFilter", () => {
  const FOLDED = ["x", "x [repeated 999 more times]"];
  const flood = () => {
    for (let at = 0; at < 1000; at++) getLogger("a").error("x", { id: 7 }, new Error("bad"));
  };

  test.each([
    ["the configuration", (filter, ref) => ({ filter: filters({ filters: [filter] }), root: { appenders: [ref] } })],
    ["a logger", (filter, ref) => ({ root: { filter, appenders: [ref] } })],
    ["an asynchronous logger", (filter, ref) => ({ root: asyncRoot({ filter, appenders: [ref] }) })],
    ["an AppenderRef", (filter, ref) => ({ root: { appenders: [{ ref, filter }] } })],
  ])("on %s, a flush brings the count out", async (_, options) => {
    const list = listAppender();
    configure(options(duplicateFilter({ interval: "1h" }), list));
    flood();
    await flush();
    expect(list.lines).toEqual(FOLDED);
    expect(list.events[1]).toMatchObject({ logger: "a", fields: { id: 7, repeats: 999 }, error: { message: "bad" } });
    expect(list.events[1].id).not.toBe(list.events[0].id);
  });

  test("on an appender, the count goes to that appender alone, also at shutdown", async () => {
    const { context, lines } = await configureXml(`<Configuration>
      <Appenders><List name="out"><DuplicateFilter interval="1h"/></List><List name="all"/></Appenders>
      <Loggers><Root><AppenderRef ref="out"/><AppenderRef ref="all"/></Root></Loggers></Configuration>`);
    const all = context.getAppender("all").lines;
    flood();
    await shutdown();
    expect([lines, all.length]).toEqual([FOLDED, 1000]);
  });

  test("the count comes when the interval ends, and the next repeat passes", () => {
    vi.useFakeTimers();
    const { lines } = capture({ filter: duplicateFilter() });
    flood();
    vi.advanceTimersByTime(4999);
    expect(lines).toEqual(["x"]);
    vi.advanceTimersByTime(1);
    expect(lines).toEqual(FOLDED);
    flood();
    expect(lines).toEqual([...FOLDED, "x"]);
  });

  test("every event is passed or counted when keys are forgotten or the configuration is replaced", () => {
    const { log, events } = capture({ filter: duplicateFilter({ maxKeys: 3, interval: "1h" }) });
    for (let at = 0; at < 500; at++) log.info("{}", (at >> 2) % 7);
    configure({});
    expect(events).toHaveLength(250);
    expect(events.reduce((sum, { fields }) => sum + Number(fields?.repeats ?? 1), 0)).toBe(500);
  });

  test("tells events apart by level, logger and error, and with useRawMsg not by arguments", async () => {
    const { log, lines } = capture({
      filter: duplicateFilter({ useRawMsg: true, interval: "1h" }),
      policies: [redactionPolicy()],
    });
    log.info("{}", 1);
    log.warn("{}", 2);
    getLogger("other").info("{}", 3);
    log.info("{}", 4, new Error("bad"));
    log.info("{}", "ana@example.com");
    await flush();
    expect(lines).toEqual(["1", "2", "3", "4", "[REDACTED] [repeated 1 more time]"]);
  });

  test("the count has the context data of the repeats, and not of the moment that it is sent", async () => {
    const { events } = capture({ filter: duplicateFilter({ interval: "1h" }) });
    ThreadContext.run({ user: "ana" }, flood);
    await flush();
    expect(events.map(({ context }) => context)).toEqual([{ user: "ana" }, { user: "ana" }]);
  });

  test("neither counts isEnabled nor builds an event below the level", () => {
    configure({ filter: duplicateFilter(), root: { level: "info" } });
    const message = vi.fn();
    getLogger().debug(message);
    expect([getLogger().isEnabled("info"), getLogger().isEnabled("info"), message.mock.calls]).toEqual([
      true,
      true,
      [],
    ]);
  });
});
