import { OWNER, signIn } from "../privacy/support.js";
import { expect, flush, log, ownMessages, pause, readStore, test, xml } from "../support/fixtures.js";

/** A page whose service worker is installed, and stopped. */
async function openWithStoppedWorker(
  { server, context, open },
  { attributes = "", inside = "", first = "", top = "" } = {},
) {
  server.files["/log4j2.xml"] = xml(
    `<Fetch name="remote" url="/logs" batchDelay="1h" batchSize="5000" batchBytes="5MB" ${attributes}><IndexedDbQueue backgroundSync="true"/>${inside}</Fetch>`,
  ).replace("<Appenders>", `${top}<Appenders>`);
  server.files["/worker.js"] =
    `importScripts("/dist/logferry.full.min.js"); ${first} Logferry.configureFrom("/log4j2.xml"); Logferry.deliverOnSync();`;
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

test("it delivers the backlog of whoever the page last saw signed in, and no other @chromium", async ({
  server,
  context,
  open,
}) => {
  const inside = '<Property name="key" value="fixed"/>';
  const page = await openWithStoppedWorker({ server, context, open }, { attributes: OWNER, inside });
  // The service worker may be woken while she is still signed in.
  server.behaviour = 503;
  await signIn(page, "ana");
  await log(page, 10, "ana");
  await signIn(page, "bob");
  await log(page, 2000, "bob");
  await page.goto("about:blank");
  await pause(1000);
  server.behaviour = 204;
  await expect.poll(() => server.events.length).toBe(2000);
  expect(server.messages.filter((message) => message.startsWith("ana"))).toEqual([]);
});

test("it sends nothing of an owner who signed out as the page was left @chromium", async ({
  server,
  context,
  open,
}) => {
  const page = await openWithStoppedWorker({ server, context, open }, { attributes: OWNER });
  await signIn(page, "ana");
  server.behaviour = 503;
  await log(page, 10, "ana");
  await signIn(page);
  await page.goto(`${server.origin}/elsewhere`);
  await pause(1000);
  server.behaviour = 204;
  const sync = () => page.evaluate(() => navigator.serviceWorker.ready.then(({ sync }) => sync.register("logferry")));
  await sync();
  await pause(3000);
  expect(server.messages).toEqual([]);

  server.behaviour = 503;
  await signIn(page, "ana");
  await page.goto(server.origin);
  await expect.poll(() => server.requests.length).toBeGreaterThan(0);
  await page.goto(`${server.origin}/elsewhere`);
  server.behaviour = 204;
  await sync();
  await expect.poll(() => server.events.length).toBe(10);
});

test("a header that only the page can read is warned of, and nothing goes without it @chromium", async ({
  server,
  context,
  open,
}) => {
  const inside = '<Property name="token" value="$${storage:user:-}"/>';
  const page = await openWithStoppedWorker({ server, context, open }, { attributes: OWNER, inside });
  expect(ownMessages(page)).toEqual([expect.stringContaining("a service worker cannot read ${storage:")]);
  await signIn(page, "ana");
  await log(page, 2000);
  await page.goto("about:blank");
  await pause(3000);
  expect(server.requests.filter(({ headers }) => headers.token !== "ana")).toEqual([]);
});

test("a service worker that holds itself delivers once a page has had consent @chromium", async ({
  server,
  context,
  open,
}) => {
  const page = await openWithStoppedWorker(
    { server, context, open },
    { first: "Logferry.holdDelivery({ store: false });" },
  );
  await page.evaluate(() => (Logferry.holdDelivery({ store: false }), Logferry.releaseDelivery()));
  await expect.poll(async () => JSON.stringify(await readStore(page, "configuration"))).toContain("released.1");
  await log(page, 2000);
  await page.goto("about:blank");
  await expect.poll(() => server.events.length).toBe(2000);
});

test("a sync that fails is not logged as the application's error @chromium", async ({ server, context, open }) => {
  // It holds delivery, so the sync fails at once. It then logs a rejection of its own, and releases.
  const first = `Logferry.holdDelivery();
    onunhandledrejection = ({ reason }) => reason === "own" ? Logferry.releaseDelivery() : void Promise.reject("own");`;
  const page = await openWithStoppedWorker({ server, context, open }, { first, top: "<Capture/>" });
  await page.evaluate(() => Logferry.holdDelivery());
  await log(page, 1);
  await flush(page);
  await page.evaluate(() => navigator.serviceWorker.ready.then(({ sync }) => sync.register("logferry")));
  await expect.poll(() => server.messages.toSorted()).toEqual(["Unhandled rejection: own", "event 0"]);
});
