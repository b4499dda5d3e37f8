import { expect, flush, log, pause, test, xml } from "../support/fixtures.js";

/** A page whose service worker is installed, and stopped. */
async function openWithStoppedWorker({ server, context, open }) {
  server.files["/log4j2.xml"] = xml(
    '<Fetch name="remote" url="/logs" batchDelay="1h" batchSize="5000" batchBytes="5MB"><IndexedDbQueue backgroundSync="true"/></Fetch>',
  );
  server.files["/worker.js"] =
    'importScripts("/dist/logferry.full.min.js"); Logferry.configureFrom("/log4j2.xml"); Logferry.deliverOnSync();';
  await context.grantPermissions(["background-sync"]);
  const session = await context.newCDPSession(await context.newPage());
  const page = await open();
  await page.evaluate(async () => {
    await navigator.serviceWorker.register("/worker.js");
    await navigator.serviceWorker.ready;
  });
  await flush(page);
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  return page;
}

for (const [how, leave] of Object.entries({
  closed: (page) => page.close(),
  "left for another site": (page) => page.goto("about:blank"),
})) {
  test(`the backlog of a page that is ${how} is delivered by its stopped service worker @chromium`, async ({
    server,
    context,
    open,
  }) => {
    const page = await openWithStoppedWorker({ server, context, open });
    await log(page, 2000);
    await leave(page);
    await expect.poll(() => server.events.length).toBe(2000);
  });
}

test("a page that holds delivery does not wake its service worker @chromium", async ({ server, context, open }) => {
  const page = await openWithStoppedWorker({ server, context, open });
  await page.evaluate(() => Logferry.holdDelivery());
  await log(page, 2000);
  await page.goto(`${server.origin}/elsewhere`);
  await pause(2000);
  expect(server.requests).toEqual([]);
});
