import { diskQueue, flush, indexedDbQueue, keyValueQueue, shutdown } from "logferry";
import { beforeEach, expect, test, vi } from "vitest";
import { log } from "../support/collector.js";
import { folder, put, withFolder } from "../support/folder.js";
import { isolateLogging } from "../support/set-up.js";
import { Inbox, never } from "../support/transport.js";

withFolder();
isolateLogging();

let inbox: Inbox;
let data: Map<string, string>;
const inMap = (set = (key, text): unknown => data.set(key, text)) =>
  keyValueQueue({
    store: { get: (key) => data.get(key), set, delete: (key) => data.delete(key), keys: () => data.keys() },
  });

beforeEach(() => {
  // Well after the ids of earlier tests, which never go back.
  vi.useFakeTimers({ toFake: ["Date"], now: (now += 3_600_000) });
  [inbox, data] = [new Inbox(), new Map()];
  inbox.answer = () => ({ outcome: "retry" });
});
let now = Date.now();

test.each([
  ["memory", () => undefined],
  ["key-value", () => inMap()],
  ["disk", () => diskQueue({ directory: folder })],
])("%s: the depth and the age include a batch that is under way", async (storage, queue) => {
  const appender = inbox.configure({ queue: queue() });
  expect(await appender.describeQueue()).toEqual({ storage, depth: 0, oldestAgeMs: undefined, dropped: 0 });
  inbox.answer = never;
  log(3);
  await flush({ timeout: 20 });
  vi.setSystemTime(now + 9000);
  log(2);
  expect(await appender.describeQueue()).toEqual({ storage, depth: 5, oldestAgeMs: 9000, dropped: 0 });
});

test.each([
  ["key-value", () => inMap()],
  ["disk", () => diskQueue({ directory: folder })],
])("%s: they include what an earlier run left", async (storage, queue) => {
  inbox.configure({ queue: queue() });
  log(3);
  await shutdown({ timeout: 20 });
  vi.setSystemTime(now + 9000);
  const facts = await inbox.configure({ queue: queue() }).describeQueue();
  expect(facts).toEqual({ storage, depth: 3, oldestAgeMs: 9000, dropped: 0 });
});

test.each([
  ["a store that rejects", () => inMap(() => Promise.reject(new Error("full")))],
  ["a folder that cannot be made", () => diskQueue({ directory: `${put("file")}/queue` })],
  ["an IndexedDbQueue outside a browser", () => indexedDbQueue()],
])("%s is said to be memory", async (_, queue) => {
  const appender = inbox.configure({ queue: queue() });
  log(3);
  await flush({ timeout: 20 });
  expect(await appender.describeQueue()).toMatchObject({ storage: "memory", depth: 3 });
});

test("it answers before the appender has started and after it has stopped", async () => {
  expect(await inbox.plugin({}).describeQueue()).toMatchObject({ depth: 0 });
  const appender = inbox.configure({ queue: inMap() });
  await shutdown();
  expect(await appender.describeQueue()).toMatchObject({ depth: 0 });
});
