import {
  configure,
  countOption,
  defineDeliveringAppender,
  failoverAppender,
  flush,
  getLogger,
  listAppender,
  required,
  shutdown,
  urlOption,
} from "logferry";
import { beforeEach, expect, test, vi } from "vitest";
import { log, numbered } from "../../support/collector.js";
import { configureXml, isolateLogging, printed } from "../../support/set-up.js";
import { Inbox, never } from "../../support/transport.js";

isolateLogging();

let inbox: Inbox;
beforeEach(() => void (inbox = new Inbox()));

const DELIVERED = { outcome: "delivered" };
const useFakeClock = () => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
const pluginOf = (transport, options?) => defineDeliveringAppender({ name: "Own", options, create: () => transport });

test("it gets batches in order, each with its records, body and type, and the events are counted", async () => {
  const appender = inbox.configure({ batchSize: 4 });
  log(10);
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(inbox.batches.map(({ records }) => records.length)).toEqual([4, 4, 2]);
  expect(inbox.messages).toEqual(numbered(10));
  const [{ records, body, contentType, signal }] = inbox.batches;
  expect([new TextDecoder().decode(body), contentType]).toEqual([records.join(""), "application/x-ndjson"]);
  expect(signal).toBeInstanceOf(AbortSignal);
  expect(appender.getCounts()).toEqual({ queued: 0, delivered: 10, unconfirmed: 0, dropped: 0 });
});

test("a file gives it Fetch's options beside its own", async () => {
  const { problems } = await configureXml(
    `<Configuration><Appenders><Inbox name="in" topic="shop" batchSize="2"><MemoryQueue maxSize="1MB"/></Inbox></Appenders>
     <Loggers><Root level="info"><AppenderRef ref="in"/></Root></Loggers></Configuration>`,
    { plugins: [inbox.plugin] },
  );
  log(3);
  await flush();
  expect(problems).toEqual([]);
  expect(inbox.batches.map(({ topic, records }) => [topic, records.length])).toEqual([
    ["shop", 2],
    ["shop", 1],
  ]);
});

test.each([
  ["a retry", () => ({ outcome: "retry", reason: "busy" }), "busy"],
  ["a rejection", () => Promise.reject(new Error("at wss://a.example/s3cret?key=1")), "at wss://a.example"],
  ["no receipt", () => undefined, "a receipt's outcome must be delivered, retry, refused or too-large"],
  ["a wrong outcome", () => ({ outcome: "ok" }), "a receipt's outcome must be delivered, retry, refused or too-large"],
  ["silence", never, "no answer in 1000 ms"],
])(
  "after %s the events stay queued, go again ever later with the same ids, and arrive once",
  async (_, answer, cause) => {
    useFakeClock();
    inbox.answer = answer;
    const appender = inbox.configure({ timeout: "1s" });
    log(3);
    await vi.advanceTimersByTimeAsync(60_000);
    expect(appender.getCounts()).toMatchObject({ queued: 3, dropped: 0, lastError: cause });
    expect(inbox.batches.length).toBeGreaterThan(4);
    expect(inbox.batches.length).toBeLessThan(12);
    inbox.answer = () => DELIVERED;
    await vi.advanceTimersByTimeAsync(60_000);
    expect(inbox.events.map(({ id }) => id).sort()).toEqual(inbox.batches[0].events.map(({ id }) => id).sort());
    expect(appender.getCounts()).toEqual({ queued: 0, delivered: 3, unconfirmed: 0, dropped: 0 });
  },
);

test("a transport may answer, or throw, without a promise", async () => {
  const send = vi.fn(() => DELIVERED);
  send.mockImplementationOnce(() => {
    throw new Error("not yet");
  });
  const appender = pluginOf({ destination: "sync", send })();
  configure({ root: { level: "info", appenders: [appender] } });
  log(2);
  await flush();
  expect([send.mock.calls.length, appender.getCounts().delivered]).toEqual([2, 2]);
});

test("the signal aborts when the time is up", async () => {
  useFakeClock();
  inbox.answer = never;
  inbox.configure({ timeout: "2s", batchDelay: 0 });
  log(1);
  await vi.advanceTimersByTimeAsync(1900);
  expect(inbox.batches[0].signal.aborted).toBe(false);
  await vi.advanceTimersByTimeAsync(200);
  expect(inbox.batches[0].signal.aborted).toBe(true);
});

test.each([[45_000], ["45"]])("retryAfter %j is waited out, even by an ERROR", async (retryAfter) => {
  useFakeClock();
  inbox.answer = () => (inbox.batches.length > 1 ? DELIVERED : { outcome: "retry", retryAfter });
  inbox.configure({ batchDelay: 0, topic: `wait ${retryAfter}` });
  log(1);
  await vi.advanceTimersByTimeAsync(100);
  getLogger("app").error("urgent");
  await vi.advanceTimersByTimeAsync(50_000);
  expect(inbox.batches[1].at - inbox.batches[0].at).toBeGreaterThanOrEqual(45_000);
  expect(inbox.messages).toEqual(["event 0", "urgent"]);
});

test("a refused record is found, dropped alone, and reported", async () => {
  useFakeClock();
  inbox.answer = (events) =>
    events.some(({ message }) => message === "event 37") ? { outcome: "refused" } : DELIVERED;
  const appender = inbox.configure();
  log(100);
  await vi.advanceTimersByTimeAsync(120_000);
  expect([...new Set(inbox.messages)].sort()).toEqual(numbered(100).toSpliced(37, 1).sort());
  expect([appender.getCounts().dropped, inbox.reportedDrops]).toEqual([1, 1]);
});

test("a batch that is too large is split, and nothing is dropped", async () => {
  inbox.answer = (events) => (events.length > 7 ? { outcome: "too-large" } : DELIVERED);
  inbox.configure();
  log(100);
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(inbox.messages).toEqual(numbered(100));
});

test.each([
  [{ refused: 2 }, { delivered: 3, unconfirmed: 0, dropped: 2 }],
  [{ refused: 99 }, { delivered: 0, unconfirmed: 0, dropped: 5 }],
  [{ refused: -1 }, { delivered: 5, unconfirmed: 0, dropped: 0 }],
  [{ isUnconfirmed: true }, { delivered: 0, unconfirmed: 5, dropped: 0 }],
  [
    { outcome: "refused", isFinal: true },
    { delivered: 0, unconfirmed: 0, dropped: 5 },
  ],
])("a receipt with %j counts as %j", async (more, counts) => {
  inbox.answer = (events) => (events.length > 1 ? { ...DELIVERED, ...more } : DELIVERED);
  const appender = inbox.configure();
  log(5);
  await flush();
  expect(appender.getCounts()).toMatchObject({ queued: 0, ...counts });
  expect(inbox.reportedDrops).toBe(counts.dropped);
});

test("each owner's events go only while that owner is the current one", async () => {
  let user = "ana";
  const senders = [];
  inbox.answer = (events) => (senders.push([user, events[0].message]), DELIVERED);
  inbox.configure({ owner: () => user });
  getLogger("app").info("of ana");
  user = "ben";
  getLogger("app").info("of ben");
  expect(await flush({ timeout: 300 })).toEqual({ queued: 1, dropped: 0 });
  user = "ana";
  await flush();
  expect(senders).toEqual([
    ["ben", "of ben"],
    ["ana", "of ana"],
  ]);
});

test("a Failover hears of its failure", async () => {
  inbox.answer = () => ({ outcome: "retry" });
  const spare = listAppender();
  configure({
    root: { level: "info", appenders: [failoverAppender({ primary: inbox.plugin(), failovers: [spare] })] },
  });
  log(2);
  await flush({ timeout: 100 });
  expect(spare.events.map(({ message }) => message)).toEqual(numbered(2));
});

test("a replaced transport is closed once, after its batch has had its receipt, and the backlog moves on", async () => {
  let acknowledge;
  inbox.answer = () => (inbox.batches.length > 1 ? DELIVERED : new Promise((resolve) => (acknowledge = resolve)));
  inbox.configure({ batchDelay: 0, batchSize: 2 });
  log(4);
  await vi.waitFor(() => expect(inbox.batches).toHaveLength(1));
  inbox.configure();
  await new Promise(setImmediate);
  expect([inbox.closings, await flush({ timeout: 0 })]).toEqual([0, { queued: 4, dropped: 0 }]);
  acknowledge(DELIVERED);
  await flush();
  expect([inbox.closings, inbox.messages]).toEqual([1, numbered(4)]);
  await shutdown();
  expect(inbox.closings).toBe(2);
});

test("shutdown closes a transport that never answers, and counts its events", async () => {
  inbox.answer = never;
  inbox.configure();
  log(3);
  expect(await shutdown({ timeout: 50 })).toEqual({ queued: 0, dropped: 3 });
  expect([inbox.closings, inbox.batches[0].signal.aborted]).toEqual([1, true]);
});

test("its limits cap the options, and declaring one of Fetch's options again changes the default", async () => {
  const sizes = [];
  const send = ({ records }) => (sizes.push(records.length), DELIVERED);
  const capped = pluginOf({ destination: "a", send, maxEvents: 3 })({ batchSize: 100 });
  const small = pluginOf({ destination: "b", send }, { batchSize: countOption(2) })();
  for (const appender of [capped, small]) {
    configure({ root: { level: "info", appenders: [appender] } });
    log(5);
    await flush();
  }
  expect(sizes).toEqual([3, 2, 2, 2, 1]);
});

test("a queue that is written to its type alone keeps both of its limits", async () => {
  useFakeClock();
  inbox.answer = () => ({ outcome: "retry" });
  const appender = inbox.configure({ queue: { maxBytes: 4000, maxAgeMs: 60_000 } });
  log(100);
  await vi.advanceTimersByTimeAsync(30_000);
  const { queued, dropped } = appender.getCounts();
  expect([queued > 0, dropped > 0, queued + dropped]).toEqual([true, true, 100]);
  await vi.advanceTimersByTimeAsync(70_000);
  inbox.answer = () => DELIVERED;
  await vi.advanceTimersByTimeAsync(60_000);
  expect([inbox.messages, inbox.reportedDrops]).toEqual([[], 100]);
});

test.each([undefined, {}, { destination: "a" }, { send() {} }])("the transport %j is refused by name", (transport) => {
  expect(() => pluginOf(transport)()).toThrow("logferry: Own: its transport needs destination and send");
});

test("a queue without limits is refused", () => {
  expect(() => inbox.plugin({ queue: {} })).toThrow(
    "logferry: Inbox: a queue needs maxBytes and maxAgeMs. Try keyValueQueue",
  );
});

test("on a server, a page's relative URL drops and counts, as it does for Fetch", async () => {
  const appender = pluginOf({ destination: "a", send: never }, { url: required(urlOption()) })({ url: "/logs" });
  configure({ root: { level: "info", appenders: [appender] } });
  log(2);
  expect(await flush()).toEqual({ queued: 0, dropped: 2 });
  expect(printed.map(({ text }) => text).join()).toContain("is relative to a page");
});
