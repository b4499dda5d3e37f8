// What a tab knows of a queue that it shares.
import {
  counts,
  expect,
  flush,
  leaveBacklog,
  log,
  numbered,
  readStore,
  shiftClock,
  test,
  xml,
} from "../support/fixtures.js";

const describeQueue = (page) => page.evaluate(() => Logferry.getContext().getAppender("remote").describeQueue());

test("the depth and the age include other tabs' and earlier visits' events", async ({ server, open, context }) => {
  server.behaviour = 503;
  await leaveBacklog(await open(), 4);
  await shiftClock(context, 3_600_000);
  const [page, other] = [await open(), await open()];
  await log(other, 3);
  await flush(other, 100);
  await expect.poll(() => describeQueue(page)).toMatchObject({ storage: "indexeddb", depth: 7, dropped: 0 });
  expect((await describeQueue(page)).oldestAgeMs / 3_600_000).toBeCloseTo(1, 1);

  server.behaviour = 204;
  await flush(other);
  expect(await describeQueue(page)).toEqual({ storage: "indexeddb", depth: 0, dropped: 0 });
});

test("a queue that has fallen back to memory says so", async ({ server, open }) => {
  server.behaviour = 503;
  const blank = await open("/unconfigured");
  // A release never opens a newer database than its own.
  await blank.evaluate(() => new Promise((resolve) => (indexedDB.open("logferry", 99).onsuccess = () => resolve(0))));
  const page = await open();
  await log(page, 3);
  await flush(page, 100);
  expect(await describeQueue(page)).toEqual({
    storage: "memory",
    depth: 3,
    oldestAgeMs: expect.any(Number),
    dropped: 0,
  });
});

/** Leaves a tab with a backlog and an error. Only requests that have no `X-Sender: first` are accepted. */
async function failingTab(server, open) {
  server.behaviour = ({ headers }) => (headers["x-sender"] ? 503 : 204);
  const page = await open("/unconfigured");
  await page.evaluate(`(${configureSender})({ "X-Sender": "first" })`);
  await log(page, 5);
  await expect.poll(() => counts(page)).toMatchObject({ queued: 5, lastError: "HTTP 503" });
  return page;
}

const configureSender = (headers) => {
  const remote = Logferry.fetchAppender({
    name: "remote",
    url: "/logs",
    headers: () => headers,
    queue: Logferry.indexedDbQueue(),
  });
  Logferry.configure({ root: { level: "info", appenders: [remote] } });
};

test("lastError clears when another tab has drained the queue", async ({ server, open }) => {
  const page = await failingTab(server, open);
  await (await open("/unconfigured")).evaluate(configureSender, {});
  await expect.poll(() => server.messages).toEqual(numbered(5));
  await expect.poll(() => counts(page)).toEqual({ queued: 0, delivered: 0, unconfirmed: 0, dropped: 0 });
});

test("lastError clears when the service worker has drained the queue", async ({ server, open }) => {
  const page = await failingTab(server, open);
  server.files["/worker.js"] = `importScripts("/dist/logferry.full.min.js"); (${configureSender})({});
    addEventListener("install", (event) => event.waitUntil(Logferry.flush({ timeout: 30000 })));`;
  await page.evaluate(() => navigator.serviceWorker.register("/worker.js").then(() => undefined));
  await expect.poll(() => server.messages).toEqual(numbered(5));
  await expect.poll(() => counts(page)).toEqual({ queued: 0, delivered: 0, unconfirmed: 0, dropped: 0 });
});

/** Writes the queue's ledger as another tab would. */
async function writeLedger(page, ledger) {
  const [[key]] = await readStore(page, "queue");
  await page.evaluate(
    async ([key, ledger]) => {
      const database = await new Promise(
        (resolve) => (indexedDB.open("logferry").onsuccess = ({ target }) => resolve(target.result)),
      );
      const transaction = database.transaction("queue", "readwrite");
      transaction.objectStore("queue").put(ledger, key);
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    },
    [`${key.split(/[/!]/)[0]}!`, ledger],
  );
}

for (const [what, ledger, reasons] of [
  ["an earlier release stored", { dropped: 7, report: { id: "a-1", time: 1, count: 2 } }, { unknown: 9 }],
  ["no longer matches its reasons", { dropped: 7, reasons: { overflow: 3 } }, { unknown: 7 }],
  ["has damaged reasons", { dropped: 7, reasons: { overflow: "7" } }, { unknown: 7 }],
  ["has reasons", { dropped: 7, reasons: { overflow: 3, refused: 4 } }, { overflow: 3, refused: 4 }],
] as const) {
  test(`a count that ${what} is reported whole`, async ({ server, open }) => {
    await leaveBacklog(await open(), 1);
    await writeLedger(await open("/unconfigured"), ledger);
    await flush(await open());
    expect(server.reportedReasons).toEqual(reasons);
  });
}

test("a count is stored where earlier releases read it, and keeps its reasons until the next visit", async ({
  server,
  open,
}) => {
  server.files["/log4j2.xml"] = xml('<Fetch name="remote" url="/logs"><IndexedDbQueue maxSize="20KB"/></Fetch>');
  const page = await open();
  await page.evaluate(() => Logferry.holdDelivery());
  for (let round = 0; round < 10; round++) {
    await log(page, 50);
    await flush(page);
  }
  const { dropped } = await counts(page);
  const [, ledger] = (await readStore(page, "queue")).find(([key]) => key.endsWith("!"));
  expect(ledger).toEqual({ dropped, reasons: { overflow: dropped } });
  await page.close();
  await flush(await open());
  expect(server.reportedReasons).toEqual({ overflow: dropped });
});
