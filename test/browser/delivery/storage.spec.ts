import {
  counts,
  expect,
  flush,
  leaveBacklog,
  log,
  numbered,
  ownMessages,
  readStore,
  test,
  visit,
  xml,
} from "../support/fixtures.js";
import { launchWithProfile } from "../support/own-browser.js";

const queue = (attributes: string, url = "/logs") =>
  xml(`<Fetch name="remote" url="${url}"><IndexedDbQueue ${attributes}/></Fetch>`);
const storedEvents = async (page) => (await readStore(page, "queue")).flatMap(([, value]) => value.records ?? []);
const whenStored = (page, count: number) => expect.poll(async () => (await storedEvents(page)).length).toBe(count);
const storageWarnings = (page) => ownMessages(page).filter((text) => text.includes("IndexedDB"));

test("the database can be deleted from another tab: what it held is counted, and logging goes on", async ({
  server,
  context,
  open,
}) => {
  server.behaviour = "down";
  const page = await open();
  await log(page, 100, "before");
  await whenStored(page, 100);
  const other = await context.newPage();
  await other.goto(`${server.origin}/elsewhere`);
  await other.evaluate(
    () => new Promise((resolve) => (indexedDB.deleteDatabase("logferry").onsuccess = () => resolve(true))),
  );

  await log(page, 100, "after");
  await whenStored(page, 100);
  server.behaviour = 204;
  expect(await flush(page)).toEqual({ queued: 0, dropped: 100 });
  expect(server.messages).toEqual(numbered(100, "after"));
  expect(server.reportedDrops).toBe(100);
  expect(server.reportedReasons).toEqual({ "storage lost": 100 });
});

test("gives way to a newer version of the database, and goes on in memory", async ({ server, open }) => {
  const page = await open();
  await flush(page);
  await page.evaluate(() => new Promise((resolve) => (indexedDB.open("logferry", 2).onsuccess = () => resolve(true))));
  await log(page, 20);
  await flush(page);
  expect(server.messages).toEqual(numbered(20));
  expect(storageWarnings(page)).toHaveLength(1);
});

test("reopens a connection that was dropped without notice", async ({ server, open }) => {
  server.behaviour = "down";
  const page = await open("/", () => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      globalThis.dropConnection = () => this.close();
      return transaction.apply(this, args);
    };
  });
  await flush(page);
  await page.evaluate(() => globalThis.dropConnection());
  await log(page, 20);
  await whenStored(page, 20);
  expect(storageWarnings(page)).toEqual([]);
});

const BROKEN_STORAGE = {
  "is denied": () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("The operation is insecure", "SecurityError");
    };
  },
  "never answers": () => {
    IDBFactory.prototype.open = () => new EventTarget();
  },
};

for (const [fault, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`falls back to memory, with one warning, when storage ${fault}`, async ({ server, open }) => {
    const page = await open("/", breakStorage);
    await log(page, 100);
    await expect.poll(() => server.messages).toEqual(numbered(100));
    await log(page, 100, "later");
    expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
    expect(server.received).toHaveLength(200);
    expect(ownMessages(page)).toEqual([expect.stringContaining("kept in memory")]);
  });
}

test("what storage had not taken when the page was left arrives on the next visit", async ({ server, open }) => {
  server.behaviour = "down";
  const page = await open("/", BROKEN_STORAGE["never answers"]);
  await log(page, 500);
  await page.goto(`${server.origin}/elsewhere`);
  server.behaviour = 204;
  const next = await open();
  await expect.poll(() => server.messages.sort()).toEqual(numbered(500).sort());
  expect(await next.evaluate(() => localStorage.length)).toBe(0);
});

test("on a full quota, events wait in memory and the stored backlog still drains", async ({ server, browserName }, {
  outputDir,
}) => {
  server.behaviour = "down";
  const context = await launchWithProfile(browserName, outputDir, {
    "dom.quotaManager.temporaryStorage.fixedLimit": 2048,
  });
  if (browserName === "chromium") {
    const session = await context.newCDPSession(await context.newPage());
    await session.send("Storage.overrideQuotaForOrigin", { origin: server.origin, quotaSize: 1_000_000 });
  }
  const page = await visit(context, server.origin);
  for (let round = 0; round < 40; round++) {
    await page.evaluate((round) => {
      // Storage compresses, so the padding is random.
      const noise = () => btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(3000))));
      for (let at = 0; at < 25; at++) Logferry.getLogger("app").info("event {}", round * 25 + at, { padding: noise() });
    }, round);
  }
  await expect.poll(() => storageWarnings(page)).toEqual([expect.stringContaining("quota is full")]);

  server.behaviour = 204;
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages.sort()).toEqual(numbered(1000).sort());
  expect(storageWarnings(page)).toHaveLength(1);
  await context.close();
});

test("at ten times its cap the queue stays bounded, keeps the newest, and reports the drops on a later visit", async ({
  server,
  open,
}) => {
  server.files["/log4j2.xml"] = queue('maxSize="100KB"');
  server.behaviour = "down";
  const page = await open();
  for (let round = 0; round < 9; round++) await log(page, 500, `round${round}`, 80);
  await expect.poll(async () => (await counts(page)).lastError).toBeDefined();
  // A batch that is in flight cannot be dropped, and in so small a queue it would take the room of the last round.
  await page.evaluate(() => Logferry.holdDelivery());
  await expect.poll(async () => (await readStore(page, "queue")).some(([, value]) => value?.lease)).toBe(false);
  await log(page, 500, "round9", 80);
  await expect.poll(async () => Buffer.byteLength((await storedEvents(page)).join(""))).toBeLessThanOrEqual(102_400);
  await expect.poll(async () => (await storedEvents(page)).at(-1)).toContain("round9 499");
  await page.evaluate(() => Logferry.releaseDelivery());
  await page.close();

  server.behaviour = 204;
  await flush(await open());
  expect(server.events.length).toBeGreaterThan(350);
  // What was sent as the page closed may arrive before older events.
  expect(server.messages).toEqual(expect.arrayContaining(numbered(500, "round9").slice(-350)));
  expect(server.events.length + server.reportedDrops).toBe(5000);
  expect(server.reportedReasons).toEqual({ overflow: 5000 - server.events.length });
});

test("events older than maxAge are dropped and reported", async ({ server, open }) => {
  server.files["/log4j2.xml"] = queue('maxAge="1h"');
  await leaveBacklog(await open(), 30);
  const later = await open("/", () => {
    const { now } = Date;
    Date.now = () => now() + 2 * 3_600_000;
  });
  await flush(later);
  expect({ events: server.events, drops: server.reportedDrops }).toEqual({ events: [], drops: 30 });
  expect(server.reportedReasons).toEqual({ expired: 30 });
});

test("a damaged record is skipped and counted", async ({ server, open }) => {
  server.files["/log4j2.xml"] = queue('writeDelay="0"');
  server.behaviour = "down";
  const page = await open();
  for (const label of ["first", "damaged", "last"]) await log(page, 5, label);
  await whenStored(page, 15);
  const [key] = (await readStore(page, "queue")).find(([, value]) => JSON.stringify(value).includes("damaged"));
  await page.evaluate(async (key) => {
    const database = await new Promise(
      (resolve) => (indexedDB.open("logferry").onsuccess = ({ target }) => resolve(target.result)),
    );
    await new Promise(
      (resolve) => (database.transaction("queue", "readwrite").objectStore("queue").put(42, key).onsuccess = resolve),
    );
  }, key);
  await expect.poll(async () => (await counts(page)).dropped).toBe(5);

  server.behaviour = 204;
  await flush(page);
  expect(server.messages).toEqual([...numbered(5, "first"), ...numbered(5, "last")]);
  expect(server.reportedDrops).toBe(5);
  expect(server.reportedReasons).toEqual({ damaged: 5 });
});

test("the queues of different destinations never mix", async ({ server, open }) => {
  for (const tenant of ["a", "b"]) {
    server.files["/log4j2.xml"] = queue("", `/logs?tenant=${tenant}`);
    await leaveBacklog(await open(), 10, tenant);
  }
  for (const tenant of ["b", "a"]) {
    server.files["/log4j2.xml"] = queue("", `/logs?tenant=${tenant}`);
    await flush(await open());
  }
  const accepted = server.requests.filter(({ isAccepted }) => isAccepted);
  expect(accepted.map(({ url, events }) => [url, events.map(({ message }) => message)])).toEqual([
    ["/logs?tenant=b", numbered(10, "b")],
    ["/logs?tenant=a", numbered(10, "a")],
  ]);
});

test("a reconfiguration keeps the backlog and its manager, and applies the new options to it", async ({
  server,
  open,
}) => {
  server.behaviour = 401;
  const page = await open();
  await log(page, 300);
  await expect.poll(async () => (await counts(page)).lastError).toBe("HTTP 401");

  server.behaviour = ({ headers }) => (headers.authorization === "fresh" ? 204 : 401);
  server.files["/log4j2.xml"] = xml(
    '<Fetch name="remote" url="/logs" batchSize="70"><Property name="Authorization" value="fresh"/><IndexedDbQueue/></Fetch>',
  );
  const isSameManager = await page.evaluate(async () => {
    const { manager } = Logferry.getContext().getAppender("remote");
    return manager === (await Logferry.configureFrom("/log4j2.xml")).getAppender("remote").manager;
  });
  expect(isSameManager).toBe(true);
  await flush(page);
  expect(server.received.map(({ message }) => message)).toEqual(numbered(300));
  expect(Math.max(...server.requests.filter(({ isAccepted }) => isAccepted).map(({ events }) => events.length))).toBe(
    70,
  );
});

test("a named queue's backlog follows a change of URL", async ({ server, open }) => {
  server.files["/log4j2.xml"] = queue('name="main"', "/logs/old");
  server.behaviour = ({ url }) => (url === "/logs/new" ? 204 : 404);
  const page = await open();
  await log(page, 10);
  await whenStored(page, 10);
  await page.close();
  server.files["/log4j2.xml"] = queue('name="main"', "/logs/new");
  await flush(await open());
  expect(server.messages).toEqual(numbered(10));
});

test("a flood of single events shares its writes, and survives a navigation at once", async ({ server, open }) => {
  server.behaviour = "down";
  const page = await open();
  await flush(page, 100);
  await page.evaluate(async () => {
    for (let at = 0; at < 2000; at++) await Logferry.getLogger("app").info("event {}", at);
    location.href = "/elsewhere";
  });
  await page.waitForURL("**/elsewhere");
  expect((await readStore(page, "queue")).length).toBeLessThan(100);

  server.behaviour = 204;
  await open();
  await expect.poll(() => server.messages.sort()).toEqual(numbered(2000).sort());
});
