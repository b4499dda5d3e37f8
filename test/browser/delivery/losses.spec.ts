// Where events cannot be kept, the collector learns how many they were.
import {
  expect,
  flush,
  html,
  leaveBacklog,
  log,
  numbered,
  readStore,
  shiftClock,
  test,
  xml,
} from "../support/fixtures.js";

const PATIENT = 'name="remote" url="/logs" batchDelay="1h" batchSize="5000" batchBytes="5MB"';
const DAY_MS = 86_400_000;
const accounted = (server) => server.events.length + server.reportedDrops;

const otherScript = (bytes: number) =>
  `<script>addEventListener("pagehide", () => navigator.sendBeacon("/other", "x".repeat(${bytes})), true)</script>`;

// A Beacon's events stay under one batch, so that none is already on its way.
for (const [appender, bytes, count] of [
  [`<Fetch ${PATIENT}/>`, 20_000, 250],
  [`<Fetch ${PATIENT}><Property name="X-Key" value="k"/></Fetch>`, 65_000, 250],
  [`<Beacon ${PATIENT}/>`, 20_000, 170],
] as const) {
  test(`${appender.slice(1, 7)}: beside another script's beacon of ${bytes} bytes, each event arrives or is counted`, async ({
    server,
    open,
  }) => {
    server.files["/log4j2.xml"] = xml(appender);
    server.files["/"] = otherScript(bytes) + server.files["/"];
    const page = await open();
    await log(page, count, "event", 200);
    await page.goto(`${server.origin}/elsewhere`);
    await expect.poll(() => accounted(server)).toBe(count);
    expect(server.events.length).toBeGreaterThan(100);
    expect(server.messages).toContain(`event ${count - 1}`);
  });
}

test("without fetchLater, Beacon finds what still fits", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml(`<Beacon ${PATIENT}/>`);
  server.files["/"] = otherScript(40_000) + server.files["/"];
  const page = await open("/", () => (globalThis.fetchLater = undefined));
  await log(page, 170, "event", 200);
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => accounted(server)).toBe(170);
  expect(server.events.length).toBeGreaterThan(40);
});

test("beside another script's beacon, a stored queue sends its newest events and keeps the rest", async ({
  server,
  open,
}) => {
  server.files["/log4j2.xml"] = xml(`<Fetch ${PATIENT}><IndexedDbQueue/></Fetch>`);
  server.files["/"] = otherScript(20_000) + server.files["/"];
  const page = await open();
  await flush(page);
  await log(page, 250, "event", 120);
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => server.events.length).toBeGreaterThan(100);
  expect(server.messages).toContain("event 249");
  await flush(await open());
  expect([server.events.length, server.reportedDrops]).toEqual([250, 0]);
});

const DENY_LOCAL_STORAGE = `Object.defineProperty(globalThis, "localStorage", { get() { throw new DOMException("", "SecurityError") } });`;
const DENY_DATABASE = `IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError") };`;
const SILENCE_DATABASE = "IDBFactory.prototype.open = () => new EventTarget();";

for (const [fault, script] of [
  ["is denied", DENY_DATABASE],
  ["is silent", SILENCE_DATABASE],
]) {
  test(`when IndexedDB ${fault} and localStorage is denied, a page that is left reports what it could not send`, async ({
    server,
    context,
    open,
  }) => {
    server.files["/log4j2.xml"] = xml(`<Fetch ${PATIENT}><IndexedDbQueue/></Fetch>`);
    await context.addInitScript(script + DENY_LOCAL_STORAGE);
    const page = await open();
    if (script === DENY_DATABASE) await flush(page);
    await page.evaluate(() => {
      for (let at = 0; at < 2000; at++) Logferry.getLogger("app").info("event {}", at);
      location.href = "/elsewhere";
    });
    await expect.poll(() => accounted(server)).toBe(2000);
    expect(server.events.length).toBeGreaterThan(400);
  });
}

for (const [successor, queue] of [
  ["another stored queue", "<IndexedDbQueue/>"],
  ["no stored queue", ""],
]) {
  test(`a backlog and a stash whose URL is gone expire and are counted, with ${successor}`, async ({
    server,
    context,
    open,
  }) => {
    server.files["/log4j2.xml"] = xml('<Fetch name="remote" url="/logs/old"><IndexedDbQueue maxAge="1d"/></Fetch>');
    await leaveBacklog(await open(), 30);
    const stashing = await open("/", () => (IDBFactory.prototype.open = undefined));
    await stashing.evaluate(() => Logferry.holdDelivery());
    await log(stashing, 12);
    await stashing.goto(`${server.origin}/elsewhere`);

    server.files["/log4j2.xml"] = xml(`<Fetch name="remote" url="/logs/new">${queue}</Fetch>`);
    const soon = await open();
    expect(await flush(soon)).toEqual({ queued: 0, dropped: 0 });
    expect(await soon.evaluate(() => localStorage.length)).toBe(1);
    await soon.close();

    await shiftClock(context, 1.01 * DAY_MS);
    const later = await open();
    await expect.poll(() => [server.events, server.reportedDrops]).toEqual([[], 42]);
    expect(server.reportedReasons).toEqual({ expired: 42 });
    await expect.poll(() => readStore(later, "queue")).toEqual([]);
    expect(await later.evaluate(() => localStorage.length)).toBe(0);
  });
}

const portal = (status: number) => (_, response) =>
  response.writeHead(status, { "content-type": "text/html" }).end(html("<title>Sign in</title>"));

for (const status of [200, 403]) {
  test(`a file that a captive portal answers for with ${status} is asked for again`, async ({ server, open }) => {
    server.files["/log4j2.xml"] = portal(status);
    const page = await open();
    await log(page, 20);
    server.files["/log4j2.xml"] = xml();
    await expect.poll(() => server.messages).toEqual(numbered(20));
  });
}

for (const [path, parser] of [
  ["/", "/dist/logferry.xml.min.js"],
  ["/esm", "/dist/browser/config/formats/read-xml.js"],
]) {
  test(`on ${path}, a parser that fails to load is asked for again, under Trusted Types`, async ({ server, open }) => {
    const content = server.files[path];
    const headers = { "content-type": "text/html", "content-security-policy": "require-trusted-types-for 'script'" };
    server.files[path] = (_, response) => response.writeHead(200, headers).end(content);
    server.files[parser] = portal(200);
    const page = await open(path);
    await log(page, 20);
    delete server.files[parser];
    await expect.poll(() => server.messages).toEqual(numbered(20));
  });
}

test("what overflows while the file is awaited is reported to the collector", async ({ server, open }) => {
  server.files["/log4j2.xml"] = (_, response) => response.writeHead(503).end();
  const page = await open();
  await log(page, 10_025);
  server.files["/log4j2.xml"] = xml();
  await expect.poll(() => [server.events.length, server.reportedDrops]).toEqual([10_000, 25]);
  expect(server.reportedReasons).toEqual({ loading: 25 });
  expect(await flush(page)).toEqual({ queued: 0, dropped: 25 });
});
