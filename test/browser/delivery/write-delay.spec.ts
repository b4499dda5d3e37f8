import { expect, flush, numbered, pause, readStore, setHidden, sorted, test, visit, xml } from "../support/fixtures.js";
import { killBrowser, launchWithProfile } from "../support/own-browser.js";

const queue = (attributes = "") =>
  xml(`<Fetch name="remote" url="/logs" batchDelay="1h"><IndexedDbQueue ${attributes}/></Fetch>`);
const chunksOf = async (page) =>
  (await readStore(page, "queue")).flatMap(([, { records }]) =>
    records ? [records.map((line) => JSON.parse(line).message)] : [],
  );

/** Logs each in a task of its own. */
const logEach = (page, messages: string[], level = "info") =>
  page.evaluate(
    async ([messages, level]) => {
      for (const message of messages)
        await new Promise((resolve) => setTimeout(resolve, 5, Logferry.getLogger("app")[level](message)));
    },
    [messages, level],
  );

async function openHeld(open) {
  const page = await open();
  await page.evaluate(() => Logferry.holdDelivery());
  await flush(page);
  return page;
}

test("a run of events shares a write, but the first, an ERROR and a hidden page's are stored at once", async ({
  server,
  open,
}) => {
  server.files["/log4j2.xml"] = queue('writeDelay="1h"');
  const page = await openHeld(open);
  await logEach(page, ["first", "second", "third"]);
  expect(await chunksOf(page)).toEqual([["first"]]);
  await logEach(page, ["failed"], "error");
  await logEach(page, ["waiting"]);
  expect(await chunksOf(page)).toEqual([["first"], ["second", "third", "failed"]]);
  await setHidden(page, true);
  await logEach(page, ["hidden", "still hidden"]);
  expect((await chunksOf(page)).slice(2)).toEqual([["waiting"], ["hidden"], ["still hidden"]]);
});

test("with writeDelay 0, each task's events are stored at once", async ({ server, open }) => {
  server.files["/log4j2.xml"] = queue('writeDelay="0"');
  const page = await openHeld(open);
  await logEach(page, numbered(5));
  expect(await chunksOf(page)).toEqual(numbered(5).map((message) => [message]));
});

test("freezing stores what has gathered", async ({ server, open }) => {
  server.files["/log4j2.xml"] = queue('writeDelay="1h"');
  const page = await openHeld(open);
  await logEach(page, numbered(3));
  await page.evaluate(() => document.dispatchEvent(new Event("freeze")));
  expect((await chunksOf(page)).flat()).toEqual(numbered(3));
});

test("a page that is frozen sends its memory queue, and logs again when it resumes @chromium", async ({
  server,
  context,
  open,
}) => {
  server.files["/log4j2.xml"] = xml('<Fetch name="remote" url="/logs" batchDelay="1h"/>');
  // Freezing hides the page too, which would send by itself.
  const page = await open("/", () =>
    addEventListener("visibilitychange", (event) => event.stopImmediatePropagation(), true),
  );
  await logEach(page, numbered(3));
  await page.evaluate(() => document.dispatchEvent(new Event("freeze")));
  await expect.poll(() => server.messages).toEqual(numbered(3));
  await page.evaluate(() => document.dispatchEvent(new Event("resume")));
  await logEach(page, ["again"]);
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages).toEqual([...numbered(3), "again"]);
  await context.close();
});

test("closing the tab while events gather loses none", async ({ server, open }) => {
  server.files["/log4j2.xml"] = queue('writeDelay="1h"');
  const page = await openHeld(open);
  await logEach(page, numbered(30));
  await page.close();
  await open();
  await expect.poll(() => sorted(server.messages)).toEqual(sorted(numbered(30)));
});

test("by default a run takes few writes, and a kill 500 ms after it loses none", async ({ server, browserName }, {
  outputDir,
}) => {
  server.files["/log4j2.xml"] = queue();
  const context = await launchWithProfile(browserName, outputDir);
  const page = await openHeld(() => visit(context, server.origin));
  await logEach(page, numbered(100));
  await pause(500);
  const closed = new Promise((resolve) => context.on("close", resolve));
  killBrowser(outputDir);
  await closed;

  const restarted = await launchWithProfile(browserName, outputDir);
  const blank = await restarted.newPage();
  await blank.goto(`${server.origin}/elsewhere`);
  const chunks = await chunksOf(blank);
  await restarted.close();
  expect(chunks.flat()).toEqual(numbered(100));
  expect(chunks.length).toBeLessThan(50);
});
