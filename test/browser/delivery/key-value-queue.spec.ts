import { readFileSync } from "node:fs";
import { configured, counts, expect, flush, html, log, numbered, ownMessages, test } from "../support/fixtures.js";

const PAGE = html(`<script src="/dist/logferry.min.js"></script><script type="module">
  import { del, get, keys, set } from "/idb-keyval.js";
  const store = { get, set: location.search ? () => new Promise(() => {}) : set, delete: del, keys };
  const remote = Logferry.fetchAppender({ name: "remote", url: "/logs", batchDelay: "1h", queue: Logferry.keyValueQueue({ store, stash: !location.search }) });
  Object.assign(globalThis, { keys });
  Logferry.configure({ root: { level: "info", appenders: [remote] } });
</script>`);

test.beforeEach(({ server }) => {
  server.files["/own"] = PAGE;
  server.files["/idb-keyval.js"] = readFileSync("node_modules/idb-keyval/dist/index.js");
});

test("on idb-keyval, 2,000 events outlast an outage and a reload, and arrive in order", async ({ open, server }) => {
  server.behaviour = 503;
  const page = await open("/own");
  await log(page, 2000);
  await flush(page, 300);
  await page.reload();
  await configured(page);
  await expect.poll(async () => (await counts(page)).queued).toBe(2000);
  server.behaviour = 204;
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages.toSorted()).toEqual(numbered(2000).sort());
  expect(server.messages.slice(-1000)).toEqual(numbered(2000).slice(-1000));
  expect(await page.evaluate(() => globalThis.keys())).toEqual([]);
});

test("what is logged as the page is left arrives", async ({ open, server }) => {
  const page = await open("/own");
  await page.evaluate(() => addEventListener("pagehide", () => Logferry.getLogger("app").info("goodbye")));
  await log(page, 3);
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => server.messages.toSorted()).toEqual([...numbered(3), "goodbye"]);
  expect([server.reportedDrops, ownMessages(page)]).toEqual([0, []]);
});

test("a burst and a pagehide event outlast a reload at once, while the collector is down", async ({ open, server }) => {
  server.behaviour = 503;
  const page = await open("/own");
  const reloaded = page.waitForEvent("load");
  await page.evaluate((messages) => {
    const logger = Logferry.getLogger("app");
    addEventListener("pagehide", () => logger.info("goodbye"));
    for (const message of messages) logger.info(message);
    location.reload();
  }, numbered(3000));
  await reloaded;
  await configured(page);
  server.behaviour = 204;
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect([server.messages.toSorted(), server.reportedDrops]).toEqual([[...numbered(3000), "goodbye"].sort(), 0]);
  expect(await page.evaluate(async () => [await globalThis.keys(), localStorage.length])).toEqual([[], 0]);
});

test("with no stash and a store that hangs, a page that is left sends what fits, and counts the rest", async ({
  open,
  server,
}) => {
  const page = await open("/own?hangs");
  // The first look for a backlog would otherwise take these events, and a request that is under way counts twice.
  await flush(page);
  await log(page, 150, "event", 1000);
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => server.messages.length + server.reportedDrops).toBe(150);
  expect(server.messages).toContain("event 149");
});
