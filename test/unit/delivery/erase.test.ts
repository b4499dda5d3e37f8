import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { diskQueue, erase, flush, holdDelivery, keyValueQueue, memoryQueue, releaseDelivery, shutdown } from "logferry";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { configureFetch, log, numbered, server, withCollector } from "../support/collector.js";

withCollector();
afterEach(releaseDelivery);

/** Each gives a queue, and the names of what it has stored. */
const STORES = {
  "a folder"() {
    const directory = mkdtempSync(join(tmpdir(), "logferry-"));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    return [diskQueue({ directory }), () => readdirSync(directory)] as const;
  },
  "a key-value store"() {
    const map = new Map();
    return [keyValueQueue({ store: map }), () => [...map.keys()]] as const;
  },
};

test.each(Object.entries(STORES))("erase finds in %s the backlog of an owner whom it has not met", async (_, open) => {
  const [queue, stored] = open();
  let user = "";
  const start = () => configureFetch({ queue, owner: () => user });
  holdDelivery();
  start();
  for (const [at, name] of ["ana", "bob", "cyd"].entries()) {
    user = name;
    log(at + 1);
  }
  await shutdown();
  const { dropped } = await flush();
  start();
  expect(await erase({ owner: "ana" })).toEqual({ events: 1 });
  expect(await erase({ owner: "cyd" })).toEqual({ events: 3 });
  expect(stored()).toHaveLength(1);
  expect([await erase(), stored(), await flush()]).toEqual([{ events: 2 }, [], { queued: 0, dropped }]);
  releaseDelivery();
  await flush();
  expect(server.requests).toEqual([]);
});

test.each(Object.entries(STORES))("%s is not written to while storage is held", async (_, open) => {
  const [queue, stored] = open();
  holdDelivery({ store: false });
  configureFetch({ queue });
  log(3);
  expect([(await flush()).queued, stored()]).toEqual([3, []]);
  releaseDelivery();
  await flush();
  expect(server.messages).toEqual(numbered(3));
});

test("two calls at once count each event once, and as no drop", async () => {
  const remote = configureFetch({ queue: memoryQueue(), owner: () => 7 });
  log(5);
  const reports = await Promise.all([erase({ owner: 7 }), erase({ owner: "7" })]);
  await flush();
  expect([reports, remote.getCounts().dropped, server.requests]).toEqual([[{ events: 5 }, { events: 0 }], 0, []]);
});

test.each(["ana", null, { user: "ana" }, { owner: { id: 7 } }, { owner: () => "ana" }])(
  "erase(%j) erases nobody, and says what it takes",
  async (options) => {
    configureFetch({ owner: "bob" });
    log(1);
    await expect(erase(options as never)).rejects.toThrow("erase takes { owner }");
    await flush();
    expect(server.messages).toEqual(numbered(1));
  },
);
