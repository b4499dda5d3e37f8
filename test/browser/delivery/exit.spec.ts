import { TestServer } from "../../support/test-server.js";
import { counts, expect, flush, log, numbered, setHidden, test, xml } from "../support/fixtures.js";

const PATIENT = 'name="remote" url="/logs" batchDelay="1h" batchSize="5000" batchBytes="5MB"';

test("a visitor who never returns still delivers the last events", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml(`<Fetch ${PATIENT}><IndexedDbQueue/></Fetch>`);
  const page = await open();
  await flush(page);
  await log(page, 200);
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => server.messages).toEqual(numbered(200));
});

test("the last request fits in 64 KiB, counted in bytes, and the rest stays queued", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml(`<Fetch ${PATIENT}><IndexedDbQueue/></Fetch>`);
  const page = await open();
  await flush(page);
  await log(page, 200, "event", 1000);
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => server.events.length).toBeGreaterThan(0);
  expect(server.requests.reduce((sum, { size }) => sum + size, 0)).toBeLessThanOrEqual(65_536);
  await flush(await open());
  expect(server.messages.sort()).toEqual(numbered(200).sort());
});

for (const [how, leave] of Object.entries({
  reloaded: "location.reload()",
  "left for another": 'location.href = "/elsewhere"',
})) {
  test(`as a page is ${how}, a memory queue sends its newest events and reports the rest`, async ({ server, open }) => {
    server.files["/log4j2.xml"] = xml(`<Fetch ${PATIENT}/>`);
    const page = await open();
    await log(page, 200, "event", 1000);
    await log(page, 1, "huge", 80_000);
    await page.evaluate(`setTimeout(() => ${leave})`);
    await expect.poll(() => server.events.length + server.reportedDrops).toBe(201);
    expect(server.reportedReasons).toEqual({ "page left": 201 - server.events.length });
    expect(server.events.length).toBeGreaterThan(25);
    expect(server.messages).toContain("event 199");
  });
}

test("a headers function that logs does not hang a closing page", async ({ server, open }) => {
  const page = await open("/unconfigured");
  await page.evaluate(() => {
    const headers = () => (Logferry.getLogger("token").info("asked"), {});
    Logferry.configure({
      root: { level: "info", appenders: [Logferry.fetchAppender({ url: "/logs", batchDelay: "1h", headers })] },
    });
  });
  await log(page, 1);
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => server.messages.sort()).toEqual(["asked", "asked", "event 0"]);
});

test("events logged in the application's own pagehide listener arrive", async ({ server, open }) => {
  const page = await open();
  await page.evaluate(() => addEventListener("pagehide", () => Logferry.getLogger("app").info("goodbye")));
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => server.messages).toEqual(["goodbye"]);
});

for (const collector of ["up", "hanging"]) {
  test(`the page is restored from the back/forward cache with the collector ${collector}, and logs again @chromium`, async ({
    server,
    open,
  }) => {
    const page = await open();
    await page.evaluate(() =>
      addEventListener("pageshow", ({ persisted }) => Logferry.getLogger("app").info("restored: {}", persisted)),
    );
    server.behaviour = () => (collector === "hanging" && server.requests.length === 1 ? "hang" : 204);
    await log(page, 10);
    await expect.poll(() => server.requests.length).toBe(1);
    if (collector === "up") await flush(page);
    await page.goto(`${server.origin}/elsewhere`);
    await page.goBack({ waitUntil: "commit" });
    await expect.poll(() => server.messages).toEqual([...numbered(10), "restored: true"]);
  });
}

test("hiding a tab sends at once, and switching back and forth resends nothing", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml(`<Fetch ${PATIENT}><IndexedDbQueue/></Fetch>`);
  const page = await open();
  await flush(page);
  for (let round = 1; round <= 4; round++) {
    await log(page, 10, `round${round}`);
    await setHidden(page, true);
    await expect.poll(async () => (await counts(page)).delivered).toBe(round * 10);
    await setHidden(page, false);
  }
  await flush(page);
  await page.reload();
  await flush(page);
  expect(server.received).toHaveLength(40);
});

test.describe("Beacon", () => {
  const countBeacons = () => {
    const { sendBeacon } = Navigator.prototype;
    globalThis.beacons = [];
    Navigator.prototype.sendBeacon = function (url, body) {
      const isAccepted = sendBeacon.call(this, url, body);
      globalThis.beacons.push({ size: body.size, isAccepted });
      return isAccepted;
    };
  };

  test("splits at the quota, and falls back to fetch for what is refused", async ({ server, open }) => {
    server.files["/log4j2.xml"] = xml('<Beacon name="remote" url="/logs"/>');
    const page = await open("/", countBeacons);
    await log(page, 400, "event", 1000);
    await flush(page);
    await expect.poll(() => server.received.map(({ message }) => message).sort()).toEqual(numbered(400).sort());
    const beacons = await page.evaluate(() => globalThis.beacons);
    expect(beacons.some(({ isAccepted }) => isAccepted)).toBe(true);
    expect(Math.max(...beacons.map(({ size }) => size))).toBeLessThanOrEqual(65_536);
    const { delivered, unconfirmed } = await counts(page);
    expect(unconfirmed).toBeGreaterThan(0);
    expect(delivered + unconfirmed).toBe(400);
  });

  for (const [fault, disable] of Object.entries({
    absent: () => delete Navigator.prototype.sendBeacon,
    refused: () => (Navigator.prototype.sendBeacon = () => false),
  })) {
    test(`uses fetch when beacons are ${fault}`, async ({ server, open }) => {
      server.files["/log4j2.xml"] = xml('<Beacon name="remote" url="/logs"/>');
      const page = await open("/", disable);
      await log(page, 10);
      await flush(page);
      expect(server.messages).toEqual(numbered(10));
      expect(await counts(page)).toMatchObject({ delivered: 10, unconfirmed: 0 });
    });
  }

  test("reaches another origin as the page is left", async ({ server, open }) => {
    const collector = await TestServer.start();
    server.files["/log4j2.xml"] = xml(`<Beacon name="remote" url="${collector.origin}/logs" batchDelay="1h"/>`);
    const page = await open();
    await log(page, 10);
    await page.goto(`${server.origin}/elsewhere`);
    await expect.poll(() => collector.messages).toEqual(numbered(10));
    collector.close();
  });

  test("with a stored queue, does not take a beacon's true for a receipt", async ({ server, open }) => {
    server.files["/log4j2.xml"] = xml('<Beacon name="remote" url="/logs" batchDelay="1h"><IndexedDbQueue/></Beacon>');
    server.behaviour = 503;
    const page = await open();
    await flush(page);
    await log(page, 10);
    await page.goto(`${server.origin}/elsewhere`);
    await expect.poll(() => server.requests.length).toBeGreaterThan(0);
    server.behaviour = 204;
    await flush(await open());
    expect(server.messages).toEqual(numbered(10));
  });
});
