import {
  configured,
  counts,
  expect,
  flush,
  log,
  ownMessages,
  setHidden,
  shiftClock,
  test,
  xml,
} from "./support/fixtures.js";

const capped = (name = "remote") =>
  `<Fetch name="${name}" url="/logs/${name}"><QuotaFilter max="3" per="1h"/><IndexedDbQueue/></Fetch>`;

test.beforeEach(({ server }) => {
  server.files["/log4j2.xml"] = xml(capped());
});

const fail = (page, times: number) =>
  page.evaluate((times) => {
    for (let at = 0; at < times; at++) Logferry.getLogger("app").error("Secret {}", at, new TypeError("hidden"));
  }, times);

function tally(server, name = "remote") {
  const accepted = server.requests.filter(({ url, isAccepted }) => isAccepted && url.endsWith(name));
  const events = [...new Map(accepted.flatMap(({ events }) => events).map((event) => [event.id, event])).values()];
  const reports = events.flatMap(({ fields }) => fields?.suppressed ?? []);
  const passed = events.filter(({ error, fields }) => error && !fields?.suppressed).length;
  return { passed, suppressed: reports.reduce((sum, count) => sum + count, 0), reports: reports.length };
}

const stored = (page) => page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.includes("quota")));

async function reload(page) {
  await page.reload();
  await configured(page);
}

test("a page that is left reports what it held back", async ({ server, open }) => {
  const page = await open();
  await fail(page, 3000);
  // A request that is under way as the page is left may wait for the next visit.
  await expect.poll(() => counts(page)).toMatchObject({ delivered: 3, queued: 0 });
  await page.goto(`${server.origin}/elsewhere`);
  await expect.poll(() => tally(server)).toEqual({ passed: 3, suppressed: 2997, reports: 1 });
});

test("a reload loop resets neither of two filters, and costs few reports", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml(capped() + capped("second"));
  const page = await open();
  for (let load = 0; load < 18; load++) {
    await fail(page, 1);
    await reload(page);
  }
  await fail(page, 1);
  await flush(page);
  for (const name of ["remote", "second"])
    await expect.poll(() => tally(server, name)).toEqual({ passed: 3, suppressed: 16, reports: 5 });
  expect(JSON.stringify(await stored(page))).not.toMatch(/Secret|hidden|TypeError|"app/);
  // Firefox fails the requests that a reload interrupts.
  expect(ownMessages(page).filter((text) => !text.includes("NetworkError"))).toEqual([]);
});

/** Leaves a stored count of 2, after a report of 10. */
async function leaveCount(page) {
  await fail(page, 13);
  await reload(page);
  await fail(page, 2);
  await page.goto(page.url() + "elsewhere");
}

test("a stored count is reported once, by a later visit that never meets its kind", async ({
  server,
  open,
  context,
}) => {
  await leaveCount(await open());
  await shiftClock(context, 2 * 3_600_000);
  const tabs = [await open(), await open()];
  for (const tab of tabs) await log(tab, 1);
  await expect.poll(() => tally(server)).toEqual({ passed: 3, suppressed: 12, reports: 2 });
  await fail(tabs[0], 5);
  for (const tab of tabs) await flush(tab);
  expect(tally(server)).toEqual({ passed: 6, suppressed: 14, reports: 3 });
});

test("a hidden tab's count is reported once, whichever tab has it", async ({ server, open }) => {
  const page = await open();
  await fail(page, 13);
  await flush(page);
  await fail(page, 2);
  await setHidden(page, true);
  const other = await open();
  await fail(other, 4);
  await fail(page, 1);
  for (const tab of [page, other]) await flush(tab);
  await expect.poll(() => tally(server)).toMatchObject({ passed: 3, suppressed: 17 });
});

test("errors that are logged while the page is left are counted", async ({ server, open }) => {
  const page = await open();
  await fail(page, 13);
  await flush(page);
  await fail(page, 1);
  await page.evaluate(() => {
    const late = () => Logferry.getLogger("late").error("Late", new Error("late"));
    for (let at = 0; at < 20; at++) late();
    void Logferry.flush();
    late();
    addEventListener("pagehide", () => [late(), late()]);
  });
  await reload(page);
  await log(page, 1);
  await flush(page);
  await expect.poll(() => tally(server)).toMatchObject({ passed: 6, suppressed: 31 });
});

test("nothing is stored while delivery is held, and a refusal erases what was", async ({ server, open }) => {
  const page = await open();
  await page.evaluate(() => Logferry.holdDelivery());
  await fail(page, 13);
  await setHidden(page, true);
  await fail(page, 2);
  await setHidden(page, true);
  expect(await stored(page)).toEqual([]);
  await page.evaluate(() => Logferry.releaseDelivery());
  await expect.poll(() => tally(server)).toMatchObject({ passed: 3, suppressed: 12 });
  expect(await stored(page)).toHaveLength(1);
  await page.evaluate(() => Logferry.discardQueued());
  expect(await stored(page)).toEqual([]);
});

for (const [what, prepare] of Object.entries({
  damaged: () => location.host && localStorage.setItem("logferry.quota.1.used", '[null, ["a", "b"], 7'),
  denied: () => Object.defineProperty(globalThis, "localStorage", { get: () => JSON.parse("denied") }),
})) {
  test(`it works when localStorage is ${what}`, async ({ server, open }) => {
    const page = await open("/", prepare);
    await fail(page, 10);
    await flush(page);
    await fail(page, 2);
    await setHidden(page, true);
    await flush(page);
    expect([tally(server), ownMessages(page)]).toEqual([{ passed: 3, suppressed: 9, reports: 2 }, []]);
  });
}
