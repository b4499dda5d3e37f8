// Publishing a change to pages: refusals, Health and rollouts.
import { load, LOADER, partsFetched, pathOf } from "./loader/support.js";
import {
  expect,
  flush,
  html,
  leaveBacklog,
  log,
  numbered,
  ownMessages,
  pause,
  readStore,
  setHidden,
  shiftClock,
  test,
  visit,
  xml,
} from "./support/fixtures.js";

const KEYED = '<Fetch name="remote" url="/logs"><IndexedDbQueue/><Property name="key">${key}</Property></Fetch>';
const withTop = (top: string, text: string) => text.replace("<Appenders>", `${top}<Appenders>`);
const GOOD = withTop(
  '<Properties><Property name="key">s3cret</Property></Properties>',
  xml(KEYED, 'monitorInterval="100ms"'),
);
const WRONG = GOOD.replace("info", "debug").replace('ref="remote"', 'ref="remot"');
const OFFLINE = (request) => request.socket.destroy();

const level = (page) => page.evaluate(() => Logferry.getLogger().level.name);
const of = (server, logger: string) => server.events.filter((event) => event.logger === logger);
const isStored = (page) => expect.poll(() => readStore(page, "configuration")).not.toEqual([]);

test.beforeEach(({ server }) => {
  server.files["/loader"] = html(`<script src="${LOADER}" data-config="/log4j2.xml"></script>`);
  server.files["/log4j2.xml"] = GOOD;
});

for (const path of ["/", "/loader"]) {
  for (const [slip, text] of Object.entries({
    reference: WRONG,
    appender: GOOD.replaceAll("Fetch", "Ftch"),
    name: GOOD.replace('name="remote"', 'name="remot"'),
  })) {
    test(`at ${path}, a wrong ${slip} is refused by open tabs and later visits, and reported once`, async ({
      server,
      open,
    }) => {
      const tabs = [await open(path), await open(path)];
      await isStored(tabs[0]);
      expect(partsFetched(server)).not.toContain("mistakes");
      server.files["/log4j2.xml"] = text;
      for (const tab of tabs) await expect.poll(() => ownMessages(tab).join()).toContain("the file is refused");
      await expect.poll(() => server.refusals).toHaveLength(1);
      for (const tab of tabs) await tab.close();

      const page = await open(path);
      await log(page, 3);
      expect([await level(page), await flush(page)]).toEqual(["INFO", { queued: 0, dropped: 0 }]);
      expect(of(server, "app").map(({ message }) => message)).toEqual(numbered(3));
      expect([server.refusals.length, server.requests.at(-1).headers.key]).toEqual([1, "s3cret"]);
      expect(JSON.stringify(await readStore(page, "configuration"))).not.toMatch(/s3cret|remot"|Ftch/);
      server.files["/log4j2.xml"] = GOOD.replace("info", "warn");
      await expect.poll(() => level(page)).toBe("WARN");
    });
  }
}

test("a stored copy takes no key that a refused file has for another collector", async ({ server, open }) => {
  await isStored(await open());
  server.files["/log4j2.xml"] = WRONG.replace("/logs", "/other").replace("s3cret", "another");
  const page = await open();
  await log(page, 1);
  await flush(page, 1000);
  expect([await level(page), server.requests.filter(({ headers }) => headers.key !== "s3cret")]).toEqual(["INFO", []]);
});

test("a file with problems stays out while the part that weighs them cannot be fetched", async ({ server, open }) => {
  const page = await open("/loader");
  server.files[pathOf("mistakes")] = (_, response) => response.writeHead(503).end();
  server.files["/log4j2.xml"] = WRONG;
  await expect.poll(() => ownMessages(page).join()).toContain("could not be loaded");
  expect(await level(page)).toBe("INFO");
  delete server.files[pathOf("mistakes")];
  await expect.poll(() => server.refusals).toHaveLength(1);
});

test("Health tells of a stored file and a stored backlog, and rests in a hidden tab", async ({ server, open }) => {
  server.files["/log4j2.xml"] = withTop('<Health interval="300ms"/>', xml());
  const first = await open("/loader");
  await expect.poll(() => of(server, "logferry.health")[0]?.fields.source).toBe("network");
  await leaveBacklog(first, 5);
  server.files["/log4j2.xml"] = OFFLINE;
  server.behaviour = 503;
  const page = await open("/loader");
  await pause(700);
  await setHidden(page, true);
  server.behaviour = 204;
  await flush(page);
  const reports = () => of(server, "logferry.health").filter(({ fields }) => fields.source === "stored");
  const [{ config, problems, queues }] = reports().map(({ fields }) => fields);
  expect([config, problems.join(), queues[0].storage]).toEqual([
    of(server, "logferry.health")[0].fields.config,
    expect.stringContaining("could not be fetched"),
    "indexeddb",
  ]);
  expect(queues[0].depth >= 5 && queues[0].oldestAgeMs > 0).toBe(true);
  await pause(500);
  await flush(page);
  const count = reports().length;
  await pause(1000);
  await flush(page);
  expect(reports()).toHaveLength(count);
  await setHidden(page, false);
  await expect.poll(() => reports().length).toBeGreaterThan(count);
});

const rollout = (attributes: string) =>
  xml().replace(
    /<Root.*Root>/,
    (root) =>
      `<Select><RolloutArbiter ${attributes}>${root.replace("info", "debug")}</RolloutArbiter><DefaultArbiter>${root}</DefaultArbiter></Select>`,
  );

test("a device stays on its side across visits, and as the share is raised @chromium", async ({ server, browser }) => {
  const sides: string[] = [];
  // Some device is on each side but once in 2^39 runs.
  while (sides.length < 4 || (new Set(sides).size < 2 && sides.length < 40)) {
    const context = await browser.newContext();
    const levelAt = async (percent: number) => {
      server.files["/log4j2.xml"] = rollout(`percent="${percent}"`);
      return level(await visit(context, server.origin));
    };
    const side = await levelAt(50);
    expect([await levelAt(50), await levelAt(side === "DEBUG" ? 60 : 40)]).toEqual([side, side]);
    sides.push(side);
    await context.close();
  }
  expect(new Set(sides)).toEqual(new Set(["DEBUG", "INFO"]));
});

test("a rollout lapses offline, in an open page and on a later visit", async ({ context, server, open }) => {
  server.files["/log4j2.xml"] = rollout(`until="${new Date(Date.now() + 3_600_000).toISOString()}"`);
  const page = await open("/loader");
  await isStored(page);
  server.files["/log4j2.xml"] = OFFLINE;
  expect(await level(await open("/loader"))).toBe("DEBUG");
  await page.evaluate(() => {
    const { now } = Date;
    Date.now = () => now() + 3_600_000;
  });
  await expect.poll(() => level(page)).toBe("INFO");
  await shiftClock(context, 3_600_000);
  expect(await level(await open("/loader"))).toBe("INFO");
});

test("a device's side is not stored while delivery is held", async ({ context, server }) => {
  server.files["/log4j2.xml"] = rollout('percent="50"');
  server.files["/held"] = server.files["/loader"].replace("data-config", "data-hold-delivery $&");
  const page = await load(context, `${server.origin}/held`);
  const bucket = () => page.evaluate(() => Logferry.ready.then(() => localStorage["logferry.rollout.1"]));
  expect(await bucket()).toBe(undefined);
  await page.evaluate(() => Logferry.releaseDelivery());
  expect(await bucket()).toMatch(/^\d{1,4}$/);
});
