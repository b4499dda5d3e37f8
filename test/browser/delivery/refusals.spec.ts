// One record, or one thing before the collector, must not cost the other events.
import {
  counts,
  expect,
  flush,
  html,
  log,
  numbered,
  ownMessages,
  pause,
  sorted,
  test,
  xml,
} from "../support/fixtures.js";

const logWithBad = (page, bad: number[]) =>
  page.evaluate((bad) => {
    for (let at = 0; at < 120; at++)
      Logferry.getLogger("app").info("event {}", at, bad.includes(at) ? { text: "<script>" } : {});
  }, bad);
const allBut = (bad: number[]) => sorted(numbered(120).filter((_, at) => !bad.includes(at)));

for (const [answer, bad] of [
  [403, [0]],
  [500, [57]],
  [400, [3, 4, 119]],
  ["down", [57]],
] as const) {
  test(`${answer} for records ${bad} costs those alone, and they are counted`, async ({ server, open }) => {
    server.behaviour = ({ body }) => (body.includes("<script>") ? answer : 204);
    const page = await open();
    await logWithBad(page, [...bad]);
    await expect.poll(() => [sorted(server.messages), server.reportedDrops]).toEqual([allBut([...bad]), bad.length]);
    expect(server.reportedReasons).toEqual({ refused: bad.length });
    await expect
      .poll(() => counts(page))
      .toMatchObject({ queued: 0, delivered: 120 - bad.length, dropped: bad.length });
  });
}

test("a firewall that refuses bodies over 8 KB costs nothing", async ({ server, open }) => {
  server.behaviour = ({ size }) => (size > 8192 ? 403 : 204);
  const page = await open();
  await log(page, 120, "event", 400);
  await expect.poll(() => server.received.map(({ message }) => message)).toEqual(numbered(120));
});

test("on a link too slow for a full batch, smaller ones arrive @chromium", async ({ server, context, open }) => {
  server.files["/log4j2.xml"] = xml('<Fetch name="remote" url="/logs" timeout="2s"><IndexedDbQueue/></Fetch>');
  const page = await open();
  const session = await context.newCDPSession(page);
  await session.send("Network.enable");
  const link = { offline: false, latency: 50, downloadThroughput: 20_000, uploadThroughput: 20_000 };
  await session.send("Network.emulateNetworkConditions", link);
  await log(page, 120, "event", 500);
  await expect.poll(() => counts(page)).toMatchObject({ queued: 0, delivered: 120, dropped: 0 });
  expect(page.printed.join()).toContain("no answer in 2000 ms");
});

test("when everything is refused, nothing is dropped and requests are few", async ({ server, open }) => {
  server.behaviour = 400;
  const page = await open();
  await log(page, 120);
  await pause(6000);
  expect(server.requests.length).toBeLessThan(10);
  server.behaviour = 204;
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(sorted(server.messages)).toEqual(sorted(numbered(120)));
});

const asHtml = (body: string) => ({ status: 200, headers: { "content-type": "text/html; charset=utf-8" }, body });

test("a catch-all page is no receipt, and the console says so once", async ({ server, open }) => {
  server.behaviour = asHtml(html("<title>Shop</title>"));
  const page = await open();
  await log(page, 100);
  await expect.poll(() => server.requests.length).toBeGreaterThan(1);
  expect(await counts(page)).toMatchObject({ queued: 100, delivered: 0 });
  expect(ownMessages(page)).toEqual([expect.stringMatching(/HTML page.*acceptHtml/)]);
  server.requests.length = 0;
  server.behaviour = asHtml("ok");
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages).toEqual(numbered(100));
});

for (const [kind, queue] of [
  ["memory", ""],
  ["stored", "<IndexedDbQueue/>"],
]) {
  test(`${kind} queue: Retry-After holds across loads and tabs`, async ({ server, open }) => {
    server.files["/log4j2.xml"] = xml(`<Fetch name="remote" url="/logs" batchDelay="0">${queue}</Fetch>`);
    const earlier = await open();
    server.behaviour = { status: 429, headers: { "retry-after": "120" } };
    const page = await open();
    await log(page, 1);
    await expect.poll(async () => (await counts(page)).lastError).toBe("HTTP 429");
    const tabs = [earlier, await open(), await open()];
    // A memory queue that is left has no later chance, so it does send.
    if (queue) await page.reload();
    for (const tab of tabs) await log(tab, 1);
    for (const tab of tabs) await flush(tab, 300);
    expect(server.requests).toHaveLength(1);
  });
}

test("a Web Worker, which has no localStorage, keeps to its page's Retry-After", async ({ server, open }) => {
  server.behaviour = { status: 429, headers: { "retry-after": "120" } };
  server.files["/worker.js"] = `importScripts("/dist/logferry.full.min.js");
    Logferry.configureFrom("/log4j2.xml").then(() => Logferry.flush()).then(postMessage)`;
  const page = await open();
  await log(page, 1);
  await flush(page);
  const report = await page.evaluate(
    () => new Promise((done) => (new Worker("/worker.js").onmessage = ({ data }) => done(data))),
  );
  expect([report, server.requests.length]).toEqual([{ queued: 1, dropped: 0 }, 1]);
});
