// What any release has stored must open, whole, in this one.
import { readdirSync, readFileSync } from "node:fs";
import { expect, flush, ownMessages, test, visit } from "./support/fixtures.js";
import { dumpStorage, launchAtOrigin, ORIGIN, PAGE, restoreStorage } from "./support/stored-format.js";

const FOLDER = "test/browser/stored-formats";
const HOUR_MS = 3_600_000;
const recordings = readdirSync(FOLDER).map((file) => ({
  file,
  ...JSON.parse(readFileSync(`${FOLDER}/${file}`, "utf8")),
}));
const byId = (records) => records.toSorted((a, b) => a.id.localeCompare(b.id));

for (const { file, recordedAt, logged, storage } of recordings) {
  const loggedBy = (...names) => logged.filter(({ logger }) => names.includes(logger.split(".")[0]));

  test(`${file}: the configuration, queues, history and recording all open @chromium`, async ({ server }) => {
    server.files = { ...server.files, "/": PAGE, "/log4j2.xml": (_, response) => response.writeHead(503).end() };
    const browser = await launchAtOrigin(server);
    try {
      const context = await browser.newContext();
      await context.addInitScript(
        (shift) => {
          const { now } = Date;
          Date.now = () => now() + shift;
        },
        recordedAt + HOUR_MS - Date.now(),
      );
      const blank = await context.newPage();
      await blank.goto(`${ORIGIN}/elsewhere`);
      await restoreStorage(blank, storage);

      const page = await visit(context, ORIGIN);
      expect(ownMessages(page)).toEqual([expect.stringContaining("The last good configuration is in force")]);
      const history = await page.evaluate(() => Logferry.getContext().getAppender("history").query());
      expect(history).toEqual(loggedBy("shop"));

      await page.evaluate(() => Logferry.getContext().getAppender("recorder").release());
      expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
      const chatter = server.events.filter(({ logger }) => logger === "chatty");
      const others = server.events.filter(({ logger }) => logger !== "chatty");
      expect(byId(others)).toEqual(byId(loggedBy("shop", "closing", "flight")));
      expect(Math.min(chatter.length, server.reportedDrops)).toBeGreaterThan(0);
      expect(chatter).toEqual(loggedBy("chatty").slice(server.reportedDrops));
    } finally {
      await browser.close();
    }
  });
}

test("the format that this release writes has a recording @chromium", async ({ open }) => {
  const page = await open();
  await flush(page);
  expect(recordings.map(({ storage }) => storage.version)).toContain((await dumpStorage(page)).version);
});
