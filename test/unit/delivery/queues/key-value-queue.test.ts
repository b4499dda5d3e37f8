import { readFileSync } from "node:fs";
import fc from "fast-check";
import {
  definePlugin,
  discardQueued,
  flush,
  getLogger,
  holdDelivery,
  keyValueQueue,
  releaseDelivery,
  shutdown,
} from "logferry";
import { beforeEach, expect, test, vi } from "vitest";
import { log, numbered } from "../../support/collector.js";
import { configureXml, isolateLogging, printed } from "../../support/set-up.js";
import { Inbox, never } from "../../support/transport.js";

isolateLogging();

const RECORDING = new URL("key-value-1.json", import.meta.url);
const DOWN = () => ({ outcome: "retry" });
const UP = () => ({ outcome: "delivered" });
const FAULTS = {
  none: (work) => Promise.resolve().then(work),
  slow: (work) => new Promise((resolve) => setTimeout(resolve, 3000)).then(work),
  hangs: never,
  rejects: () => Promise.reject(new Error("full")),
  throws() {
    throw new Error("closed");
  },
};

let inbox: Inbox;
let data: Map<string, string>;
let fault: keyof typeof FAULTS;

const storeOn = (map = data) => ({
  get: (key) => FAULTS[fault](() => map.get(key)),
  set: (key, text) => FAULTS[fault](() => map.set(key, text)),
  delete: (key) => FAULTS[fault](() => map.delete(key)),
  keys: () => FAULTS[fault](() => [...map.keys()].reverse()),
});

function reset() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  // An earlier test's clock ran ahead, and ids never go back.
  globalThis[Symbol.for("logferry")].chunkIds.time = 0;
  [inbox, data, fault] = [new Inbox(), new Map(), "none"];
}
beforeEach(reset);

const start = (limits = {}, options = {}) =>
  inbox.configure({ queue: keyValueQueue({ store: storeOn(), ...limits }), ...options });
const pass = (ms = 60_000) => vi.advanceTimersByTimeAsync(ms);

async function timed(promise) {
  await pass(10_000);
  return promise;
}

/** Logs in chunks of ten while the destination is down, and ends the visit. */
async function leave(count: number, limits?: object) {
  inbox.answer = DOWN;
  start(limits, { batchSize: 10 });
  log(count);
  const report = await timed(shutdown({ timeout: 100 }));
  inbox.answer = UP;
  return report;
}

test("events are stored before they are sent, and removed on their receipt", async () => {
  data.set("theme", "dark");
  let storedAtSend;
  inbox.answer = () => ((storedAtSend = [...data.values()].join()), UP());
  start();
  log(3);
  await pass();
  expect(storedAtSend).toContain("event 2");
  expect([inbox.messages, [...data]]).toEqual([numbered(3), [["theme", "dark"]]]);
});

test("a later visit sends the backlog first, in order, with the same ids", async () => {
  expect(await leave(95)).toEqual({ queued: 95, dropped: 0 });
  const firstId = inbox.batches[0].events[0].id;
  start();
  getLogger("app").error("later");
  await pass();
  expect([inbox.messages, inbox.events[0].id, data.size]).toEqual([[...numbered(95), "later"], firstId, 0]);
});

test("bytes, and the framing that they were logged with, come back whole", async () => {
  const bytes = Uint8Array.of(0, 255, 10);
  inbox.answer = DOWN;
  start({}, { layout: { contentType: "application/x-own", header: "é", format: () => bytes } });
  log(1);
  await timed(shutdown({ timeout: 100 }));
  start();
  await pass(1000);
  expect(inbox.batches.at(-1)).toMatchObject({ records: [bytes], contentType: "application/x-own" });
  expect([...inbox.batches.at(-1).body]).toEqual([195, 169, 0, 255, 10]);
});

test("beyond maxSize the oldest go, and a later visit reports them", async () => {
  const { queued, dropped } = await leave(300, { maxSize: "8KB" });
  expect([dropped > 0, queued + dropped]).toEqual([true, 300]);
  expect([...data.values()].join("").length).toBeLessThan(2 * 8192);
  start({ maxSize: "8KB" });
  await pass();
  expect([inbox.messages, inbox.reportedDrops, data.size]).toEqual([numbered(300).slice(dropped), dropped, 0]);
});

test("visits that never send stay within maxSize together", async () => {
  holdDelivery();
  for (let visit = 0; visit < 5; visit++) await leave(40, { maxSize: "8KB" });
  releaseDelivery();
  expect([...data.values()].join("").length).toBeLessThan(2 * 8192);
  start({ maxSize: "8KB" });
  await pass();
  expect(inbox.messages.length + inbox.reportedDrops).toBe(200);
});

test.each(["logs", "another destination"])(
  "past maxAge they are dropped and reported, by a queue for %s",
  async (topic) => {
    await leave(25, { maxAge: "1h" });
    await pass(2 * 3_600_000);
    const appender = start({}, { topic });
    await pass();
    expect([inbox.messages, inbox.reportedDrops, appender.getCounts().dropped, data.size]).toEqual([[], 25, 25, 0]);
  },
);

test("destinations and owners share a store without mixing, and a name follows a new destination", async () => {
  await leave(5, { name: "mine" });
  await leave(3);
  const { size } = data;
  start({}, { topic: "elsewhere" });
  await pass();
  start({}, { owner: "ben" });
  await pass();
  expect([inbox.messages, data.size]).toEqual([[], size]);
  start({ name: "mine" }, { topic: "moved" });
  await pass();
  expect(inbox.messages).toEqual(numbered(5));
});

test.each([
  ["cut short", (text) => text.slice(0, -9)],
  ["changed in one letter", (text) => text.replace("event", "evenT")],
  ["empty", () => ""],
  ["not text", () => ({})],
])("an entry that is %s costs its own events, which are counted", async (_, damage) => {
  await leave(30);
  const [, key] = [...data.keys()].sort();
  data.set(key, damage(data.get(key)));
  const appender = start();
  await pass();
  expect(inbox.messages).toEqual(numbered(30).toSpliced(10, 10));
  expect([appender.getCounts().dropped, inbox.reportedDrops, data.size]).toEqual([10, 10, 0]);
  expect(inbox.reportedReasons).toEqual({ damaged: 10 });
  expect(printed.map(({ text }) => text).join()).toContain("damaged text");
});

test("a store may give its text back as bytes", async () => {
  await leave(15);
  for (const [key, text] of data) data.set(key, Buffer.from(text));
  start();
  await pass();
  expect([inbox.messages, data.size]).toEqual([numbered(15), 0]);
});

test("an entry that is listed and never given is counted once it has expired", async () => {
  await leave(5, { maxAge: "1h" });
  for (const key of data.keys()) data.set(key, null);
  start();
  await pass(3_700_000);
  expect([inbox.reportedDrops, data.size]).toEqual([5, 0]);
});

const BROKEN = ["throws", "rejects", "hangs"] as const;

test("a store that has failed is left alone for five seconds", async () => {
  const keys = vi.fn(() => Promise.reject(new Error("full")));
  start({ store: { ...storeOn(), keys } });
  await pass(100);
  expect(keys).toHaveBeenCalledTimes(1);
  await pass(4700);
  void flush();
  await pass(100);
  expect(keys).toHaveBeenCalledTimes(1);
  await pass(200);
  void flush();
  await pass(100);
  expect(keys).toHaveBeenCalledTimes(2);
});

test.each(BROKEN)("while the store %s, events still arrive within a flush, and the backlog follows", async (kind) => {
  await leave(5);
  fault = kind;
  start();
  getLogger("app").info("new");
  expect(await timed(flush())).toEqual({ queued: 0, dropped: 0 });
  expect(inbox.messages).toEqual(["new"]);
  expect(printed.map(({ text }) => text).join()).toContain("KeyValueQueue's store failed");
  fault = "none";
  await pass();
  expect([inbox.messages, data.size]).toEqual([["new", ...numbered(5)], 0]);
});

test.each(BROKEN)("if the store %s to the end, and nothing is delivered, the events count as dropped", async (kind) => {
  fault = kind;
  expect(await leave(25)).toEqual({ queued: 0, dropped: 25 });
});

test.each(BROKEN)("what a store that %s has missed is stored when it works again", async (kind) => {
  [fault, inbox.answer] = [kind, DOWN];
  start();
  log(25);
  await pass(10_000);
  fault = "none";
  await pass();
  await timed(shutdown({ timeout: 0 }));
  inbox.answer = UP;
  start();
  await pass();
  expect(inbox.messages).toEqual(numbered(25));
});

test.each(["none", ...BROKEN])("discardQueued forgets the backlog, though the store's fault is: %s", async (kind) => {
  await leave(15);
  fault = kind;
  holdDelivery();
  start();
  await timed(discardQueued());
  fault = "none";
  releaseDelivery();
  await pass();
  expect([inbox.events, data.size]).toEqual([[], 0]);
});

test("a queue plugin of a file returns one, and loading the file again repeats nothing", async () => {
  const mapQueue = definePlugin({
    name: "MapQueue",
    category: "queue",
    create: () => keyValueQueue({ store: storeOn() }),
  });
  const load = (size) =>
    configureXml(
      `<Configuration><Appenders><Inbox name="in" batchSize="${size}"><MapQueue/></Inbox></Appenders>
       <Loggers><Root level="info"><AppenderRef ref="in"/></Root></Loggers></Configuration>`,
      { plugins: [inbox.plugin, mapQueue] },
    );
  vi.useRealTimers();
  inbox.answer = DOWN;
  expect((await load(5)).problems).toEqual([]);
  log(12);
  await flush({ timeout: 50 });
  await load(6);
  inbox.answer = UP;
  await flush();
  expect([inbox.messages, data.size]).toEqual([numbered(12), 0]);
});

test("a store that lacks a method is refused by name", () => {
  expect(() => keyValueQueue({ store: { ...storeOn(), delete: undefined } })).toThrow(
    "logferry: KeyValueQueue: its store lacks the method delete",
  );
});

test("through any faults and restarts, each event arrives or is counted, and the store ends empty", async () => {
  const step = fc.record({
    count: fc.nat(30),
    fault: fc.constantFrom("none", "none", ...(Object.keys(FAULTS) as (keyof typeof FAULTS)[])),
    isUp: fc.boolean(),
    restarts: fc.constantFrom(false, false, true),
    ms: fc.constantFrom(0, 10, 1500, 9000),
  });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 10 }), fc.boolean(), async (steps, isSmall) => {
    reset();
    const limits = { maxSize: isSmall ? "4KB" : "1MB" };
    let logged = 0;
    let dropped = 0;
    start(limits, { batchSize: 7 });
    for (const each of steps) {
      [fault, inbox.answer] = [each.fault, each.isUp ? UP : DOWN];
      for (let made = 0; made < each.count; made++) getLogger("app").info("event {}", logged++);
      await pass(each.ms);
      if (!each.restarts) continue;
      dropped += (await timed(shutdown({ timeout: 0 }))).dropped;
      start(limits, { batchSize: 7 });
    }
    [fault, inbox.answer] = ["none", UP];
    await pass(200_000);
    dropped += (await timed(shutdown())).dropped;
    expect(logged - new Set(inbox.messages).size).toBeLessThanOrEqual(dropped);
    if (!isSmall && steps.every((each) => each.fault === "none"))
      expect([inbox.messages.length, dropped]).toEqual([logged, 0]);
    expect(data.size).toBe(0);
  });
  await fc.assert(property, { seed: 20_261_224, numRuns: 150 });
});

test("what format 1 stored opens whole, and another format is left alone", async () => {
  const { recordedAt, entries, messages, dropped } = JSON.parse(readFileSync(RECORDING, "utf8"));
  vi.setSystemTime(recordedAt + 3_600_000);
  data = new Map([...entries, ["logferry.kv2.a/b/1/1/1", "later"]]);
  start();
  await pass();
  expect([inbox.messages, inbox.reportedDrops, [...data.values()]]).toEqual([messages, dropped, ["later"]]);
});
