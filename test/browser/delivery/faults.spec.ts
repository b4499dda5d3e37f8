// The faults that delivery must survive with its default options.
import { counts, expect, flush, log, numbered, sorted, test, visit } from "../support/fixtures.js";
import { killBrowser, launchWithProfile } from "../support/own-browser.js";

test("200 events, and the tab is closed at once", async ({ server, open }) => {
  const page = await open();
  await log(page, 200);
  await page.close();
  await open();
  await expect.poll(() => sorted(server.messages)).toEqual(sorted(numbered(200)));
});

test("2,000 events of 400 KB, and navigation in the same task", async ({ server, open }) => {
  const page = await open();
  await page.evaluate(() => {
    for (let at = 0; at < 2000; at++) Logferry.getLogger("app").info("event {}", at, { padding: "x".repeat(70) });
    location.href = "/elsewhere";
  });
  await page.waitForURL("**/elsewhere");
  await open();
  await expect.poll(() => sorted(server.messages)).toEqual(sorted(numbered(2000)));
  expect(JSON.stringify(server.events).length).toBeGreaterThan(400_000);
});

test("the collector answers 503 for 7 seconds", async ({ server, open }) => {
  const page = await open();
  const healsAt = performance.now() + 7000;
  server.behaviour = () => (performance.now() < healsAt ? 503 : 204);
  await log(page, 200);
  await expect.poll(() => server.received.map(({ message }) => message)).toEqual(numbered(200));
  expect(server.requests.length).toBeLessThan(10);
});

test("the collector is down, and the browser is killed 500 ms later", async ({ server, browserName }, {
  outputDir,
}) => {
  server.behaviour = "down";
  const page = await visit(await launchWithProfile(browserName, outputDir), server.origin);
  // A new profile takes a while to create its first database, which a returning visitor has.
  await flush(page);
  await log(page, 200);
  await new Promise((resolve) => setTimeout(resolve, 500));
  const closed = new Promise((resolve) => page.context().on("close", resolve));
  killBrowser(outputDir);
  await closed;

  server.behaviour = 204;
  const restarted = await launchWithProfile(browserName, outputDir);
  await visit(restarted, server.origin);
  await expect.poll(() => server.messages).toEqual(numbered(200));
  await restarted.close();
});

for (const [locks, host] of [
  ["with", "127.0.0.1"],
  ["without", "insecure.test"],
]) {
  test(`three tabs log during an outage, ${locks} Web Locks, and nothing arrives twice`, async ({
    server,
    context,
  }) => {
    server.behaviour = "down";
    const tabs = [];
    for (const name of ["a", "b", "c"])
      tabs.push([await visit(context, server.origin.replace("127.0.0.1", host)), name]);
    expect(await tabs[0][0].evaluate(() => "locks" in navigator)).toBe(locks === "with");
    for (const [page, name] of tabs) await log(page, 200, name);
    for (const [page] of tabs) await expect.poll(async () => (await counts(page)).lastError).toBeDefined();

    server.behaviour = 204;
    await Promise.all(tabs.map(([page]) => flush(page)));
    for (const [page] of tabs) await page.close();
    await flush(await visit(context, server.origin.replace("127.0.0.1", host)));
    expect(sorted(server.received.map(({ message }) => message))).toEqual(
      sorted(["a", "b", "c"].flatMap((name) => numbered(200, name))),
    );
  });
}

test("a batch whose acknowledgement was lost is sent again with the same ids", async ({ server, open }) => {
  const page = await open();
  server.behaviour = "lose-answer";
  await log(page, 50);
  await expect.poll(async () => (await counts(page)).lastError).toBeDefined();
  server.behaviour = 204;
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(server.requests.length).toBeGreaterThan(1);
  expect(new Set(server.requests.map(({ body }) => body)).size).toBe(1);
  expect(server.messages).toEqual(numbered(50));
});

test("a collector that hangs is given up on, and tried again", async ({ server, open }) => {
  const page = await open();
  server.behaviour = () => (server.requests.length === 1 ? "hang" : 204);
  await log(page, 50);
  await expect.poll(() => server.messages).toEqual(numbered(50));
  expect(page.printed.join()).toContain("no answer in 10000 ms");
});

test("a reload during a send loses nothing", async ({ server, open }) => {
  const page = await open();
  server.behaviour = "hang";
  await log(page, 1000);
  await expect.poll(() => server.requests.length).toBe(1);
  server.behaviour = 204;
  await page.reload();
  await expect.poll(() => sorted(server.messages)).toEqual(sorted(numbered(1000)));
});

test("another tab takes over from one that is closed while it sends", async ({ server, open }) => {
  const [sending, other] = [await open(), await open()];
  server.behaviour = "hang";
  await log(sending, 1000);
  await expect.poll(() => server.requests.length).toBe(1);
  server.behaviour = 204;
  await sending.close();
  await expect.poll(() => sorted(server.messages)).toEqual(sorted(numbered(1000)));
  expect((await counts(other)).dropped).toBe(0);
});

test("another tab takes over from one that is frozen while it holds the lock @chromium", async ({
  server,
  context,
  open,
}) => {
  const sending = await open();
  server.behaviour = "hang";
  await log(sending, 100);
  await expect.poll(() => server.requests.length).toBe(1);
  const session = await context.newCDPSession(sending);
  await session.send("Debugger.enable");
  const paused = new Promise((resolve) => session.once("Debugger.paused", resolve));
  void session.send("Runtime.evaluate", { expression: "debugger" }).catch(() => undefined);
  await paused;

  server.behaviour = 204;
  const other = await open();
  await expect.poll(() => server.messages).toEqual(numbered(100));
  expect((await other.evaluate(() => navigator.locks.query())).held).toHaveLength(1);
});
