import {
  type Appender,
  asyncAppender,
  beaconAppender,
  configure,
  failoverAppender,
  fetchAppender,
  flush,
  getLogger,
  indexedDbQueue,
  listAppender,
  loggerNameLevelRewritePolicy,
  MapMessage,
  mapRewritePolicy,
  nullAppender,
  patternLayout,
  propertiesRewritePolicy,
  rewriteAppender,
  route,
  routes,
  routingAppender,
  shutdown,
  writerAppender,
} from "logferry";
import { describe, expect, test, vi } from "vitest";
import { capture, fail } from "../support/capture.js";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

function through(...appenders: Appender[]) {
  configure({ root: { level: "all", appenders } });
  return getLogger("shop");
}

test("Null takes events without losing any", async () => {
  through(nullAppender()).error("x");
  expect([await flush(), printed]).toEqual([{ queued: 0, dropped: 0 }, []]);
});

test("List shows bytes as text, or as hex if they are not text", () => {
  const { log, lines } = capture({ layout: { format: ({ message }) => new Uint8Array([0x41, Number(message)]) } });
  log.info("66");
  log.info("255");
  expect(lines).toEqual(["AB", "41ff"]);
});

describe("Writer", () => {
  const layout = patternLayout({ pattern: "%m", header: "<", footer: ">" });

  test("frames its events once, though it serves two configurations", async () => {
    const pieces: unknown[] = [];
    const writer = writerAppender({ layout, write: (piece) => pieces.push(piece) });
    through(writer).info("a");
    through(writer).info("b");
    await shutdown();
    expect(pieces).toEqual(["<", "a", "b", ">"]);
  });

  test("reports a header or a separator that is rejected", async () => {
    const log = through(
      writerAppender({ name: "w", layout: { ...layout, separator: "," }, write: async () => fail() }),
    );
    log.info("a");
    log.info("b");
    expect((await shutdown()).dropped).toBe(2);
    expect(printed.map(({ text }) => text)).toContain("logferry: Appender w failed to start: broken");
  });
});

describe("Rewrite", () => {
  test("applies its policies in order, for its own appenders alone", () => {
    const layout = patternLayout({ pattern: "%p %m %K %X" });
    const [changed, original] = [listAppender({ layout }), listAppender({ layout })];
    const policies = [
      loggerNameLevelRewritePolicy({ logger: "sh", pairs: { info: "warn" } }),
      propertiesRewritePolicy({ properties: { was: (event) => event.level.name } }),
      mapRewritePolicy({ pairs: { app: "shop" } }),
    ];
    through(rewriteAppender({ appenders: [changed], policies }), original).info("Paid", { id: 7 });
    expect([changed.lines, original.lines]).toEqual([
      ["WARN Paid {app=shop, id=7} {was=WARN}"],
      ["INFO Paid {id=7} {}"],
    ]);
  });

  test("a replaced entry leaves a message that is made of entries", () => {
    const list = listAppender();
    const policies = [mapRewritePolicy({ mode: "Update", pairs: { pin: "***", absent: "x" } })];
    const log = through(rewriteAppender({ appenders: [list], policies }));
    log.info(new MapMessage({ pin: 1234 }));
    log.info(new MapMessage({ pin: 1234 }), { id: 7 });
    log.info({ pin: 1234 });
    expect(list.lines).toEqual(['pin="***"', 'id="7" pin="***"', 'pin="***"']);
  });

  test("a policy that throws lets nothing through, and the event is counted", async () => {
    const list = listAppender();
    through(rewriteAppender({ appenders: [list], policies: [{ rewrite: fail }] })).info("secret");
    expect([list.lines, (await flush()).dropped]).toEqual([[], 1]);
  });
});

describe("Failover", () => {
  const broken = () => writerAppender({ write: fail });

  test.each<[string, () => Appender]>([
    ["throws", broken],
    ["rejects", () => writerAppender({ write: async () => fail() })],
    ["fails its first delivery", () => ({ append: (_, onFailure) => queueMicrotask(() => onFailure?.()) })],
    ["is a Rewrite whose appenders fail", () => rewriteAppender({ appenders: [broken(), broken()] })],
    ["is an Async whose appender fails", () => asyncAppender({ appenders: [broken()] })],
    [
      "is a Routing whose route fails",
      () => routingAppender({ routes: routes({ pattern: "x", routes: [route({ create: broken })] }) }),
    ],
    ["is a Failover that fails", () => failoverAppender({ primary: broken(), failovers: [broken()] })],
  ])("loses nothing when the primary %s", async (_, primary) => {
    const [spare, unused] = [listAppender(), listAppender()];
    through(failoverAppender({ primary: primary(), failovers: [broken(), spare, unused] })).info("x");
    expect((await flush()).dropped).toBe(0);
    expect([spare.lines, unused.lines]).toEqual([["x"], []]);
  });

  test("passes over a primary that threw, until the retry interval ends", () => {
    vi.useFakeTimers();
    const write = vi.fn().mockImplementationOnce(fail);
    const spare = listAppender();
    const log = through(
      failoverAppender({ primary: writerAppender({ write }), failovers: [spare], retryIntervalSeconds: 5 }),
    );
    log.info("a");
    vi.advanceTimersByTime(4999);
    log.info("b");
    vi.advanceTimersByTime(1);
    log.info("c");
    expect([spare.lines, write.mock.calls]).toEqual([
      ["a", "b"],
      [["a\n"], ["c\n"]],
    ]);
  });

  test.each([fail, async () => fail()])("counts an event once when all fail (%#)", async (write) => {
    through(failoverAppender({ primary: broken(), failovers: [writerAppender({ write })] })).info("x");
    expect((await flush()).dropped).toBe(1);
  });

  test("throws when all fail and ignoreExceptions is false", () => {
    const log = through(failoverAppender({ primary: broken(), failovers: [broken()], ignoreExceptions: false }));
    expect(() => log.info("x")).toThrow(/all of its appenders failed/);
  });
});

test.each([fetchAppender, beaconAppender])(
  "on a server, a URL that is relative to a page warns once and counts",
  async (plugin) => {
    for (let time = 0; time < 2; time++)
      configure({ root: { appenders: [plugin({ url: "/logs?key=abc", queue: indexedDbQueue() })] } });
    getLogger().error("x");
    expect(await flush()).toEqual({ queued: 0, dropped: 1 });
    expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining('"/logs" is relative to a page')]);
    expect(() => plugin({ url: "logs.example.com/a" })).toThrow(/Give the whole URL/);
  },
);
