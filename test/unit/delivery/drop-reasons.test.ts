import { readdirSync, writeFileSync } from "node:fs";
import { diskQueue, flush, getLogger, keyValueQueue, shutdown } from "logferry";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { log } from "../support/collector.js";
import { folder, withFolder } from "../support/folder.js";
import { isolateLogging } from "../support/set-up.js";
import { Inbox } from "../support/transport.js";

withFolder();
isolateLogging();

const DOWN = () => ({ outcome: "retry" });
const UP = () => ({ outcome: "delivered" });
const LIMITS = { maxSize: "20KB", maxAge: "1h" };
let now = Date.now();
let inbox: Inbox;
let data: Map<string, string>;

const QUEUES = {
  memory: () => ({ maxBytes: 20_480, maxAgeMs: 3_600_000 }),
  disk: () => diskQueue({ directory: folder, ...LIMITS }),
  "key-value": () =>
    keyValueQueue({
      store: {
        get: (key) => data.get(key),
        set: (key, text) => data.set(key, text),
        delete: (key) => data.delete(key),
        keys: () => data.keys(),
      },
      ...LIMITS,
    }),
};

beforeEach(() => {
  // Well after the ids of earlier tests, which never go back.
  vi.useFakeTimers({ toFake: ["Date"], now: (now += 86_400_000) });
  [inbox, data] = [new Inbox(), new Map()];
});

async function overflow(queue) {
  inbox.answer = DOWN;
  const appender = inbox.configure({ queue });
  log(500);
  await flush({ timeout: 20 });
  return appender.getCounts().dropped;
}

describe.each(Object.entries(QUEUES))("%s", (_, queue) => {
  test("overflow and expiry are told apart", async () => {
    const dropped = await overflow(queue());
    vi.setSystemTime(now + 2 * 3_600_000);
    inbox.answer = UP;
    await flush();
    const { overflow: over, expired = 0, ...others } = inbox.reportedReasons;
    expect([over, expired + inbox.messages.length, others]).toEqual([dropped, 500 - dropped, {}]);
    expect(expired).toBeGreaterThan(0);
  });

  test("a refused record is named as that", async () => {
    inbox.answer = (events) => ({
      outcome: events.some(({ message }) => message === "bad") ? "too-large" : "delivered",
    });
    inbox.configure({ queue: queue() });
    log(3);
    getLogger("app").info("bad");
    await flush({ timeout: 20_000 });
    expect(inbox.reportedReasons).toEqual({ refused: 1 });
  });

  test("reportDrops takes any reason, or none", async () => {
    const appender = inbox.configure({ queue: queue() });
    appender.reportDrops(2);
    appender.reportDrops(0, "nothing");
    for (const reason of ["sampled", "sampled", "constructor"]) appender.reportDrops(3, reason);
    await flush();
    expect(inbox.events.map(({ fields }) => fields)).toEqual([
      { dropped: 11, reasons: { unknown: 2, sampled: 6, constructor: 3 } },
    ]);
  });
});

describe.each([
  [
    "disk",
    () => {
      for (const name of readdirSync(folder)) if (name.endsWith(".dropped")) writeFileSync(`${folder}/${name}`, "");
    },
  ],
  [
    "key-value",
    () => {
      for (const key of data.keys()) if (key.split("/")[3] === "0") data.set(key, "dropped");
    },
  ],
])("%s, in the next run", (name, removeReasons) => {
  test.each(["overflow", "unknown"])("a stored count is reported as %s", async (reason) => {
    await overflow(QUEUES[name]());
    await shutdown({ timeout: 20 });
    if (reason === "unknown") removeReasons();
    inbox.answer = UP;
    inbox.configure({ queue: QUEUES[name]() });
    await flush();
    expect(inbox.reportedReasons).toEqual({ [reason]: 500 - inbox.messages.length });
  });
});
