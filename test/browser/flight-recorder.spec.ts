import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { configured, expect, flush, log, numbered, readStore, test, visit } from "./support/fixtures.js";
import { killBrowser, launchWithProfile } from "./support/own-browser.js";

const fail = async (page) => {
  await page.evaluate(() => Logferry.getLogger("app").error("failed"));
  await flush(page);
  await flush(page);
};

test.beforeEach(({ server }) => {
  server.files["/log4j2.xml"] = `<Configuration><RedactionPolicy/><Appenders><Fetch name="remote" url="/logs"/>
    <FlightRecorder name="recorder" maxEvents="5"><AppenderRef ref="remote"/><IndexedDbRecording maxSize="50KB"/></FlightRecorder></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="recorder"/></Root></Loggers></Configuration>`;
});

test("the events before a reload come with the next error, and only with that one", async ({ open, server }) => {
  const page = await open();
  await log(page, 10);
  await page.reload();
  await configured(page);
  await flush(page);
  await log(page, 2, "later");
  expect(server.received).toEqual([]);
  await fail(page);
  await page.reload();
  await configured(page);
  await fail(page);
  expect(server.received.map(({ message }) => message)).toEqual([
    ...numbered(10).slice(-3),
    ...numbered(2, "later"),
    "failed",
    "failed",
  ]);
});

test("an error at start-up, before storage has been read, still brings them, redacted in storage too", async ({
  open,
  server,
}) => {
  server.files["/failing"] = `${server.files["/"]}<script>Logferry.getLogger("app").error("failed")</script>`;
  const page = await open();
  await page.evaluate(() =>
    Logferry.getLogger("app").warn("slow", { token: "hunter2" }, Object.assign(new Error("bad"), { stack: undefined })),
  );
  await flush(page);
  expect(JSON.stringify(await readStore(page, "history"))).toMatch(/^(?!.*hunter2).*REDACTED/);
  await page.goto(`${server.origin}/failing`);
  await expect.poll(() => server.messages).toEqual(["failed", "slow"]);
  expect(server.events[1]).toMatchObject({ level: "WARN", fields: { token: "[REDACTED]" }, error: { message: "bad" } });
});

test("storage stays within maxSize, and clear empties it", async ({ open }) => {
  const page = await open();
  await log(page, 2000);
  await flush(page);
  await page.reload();
  await configured(page);
  await flush(page);
  const { length } = (await readStore(page, "history")).flatMap(([, chunk]) => chunk.records ?? []).join("");
  expect([length > 10_000, length <= 50 * 1024]).toEqual([true, true]);
  await page.evaluate(() => Logferry.getContext().getAppender("recorder").clear());
  expect(await readStore(page, "history")).toEqual([]);
});

test("the recording survives a killed browser @chromium", async ({ browserName, server }) => {
  const profile = mkdtempSync(join(tmpdir(), "logferry-"));
  const first = await launchWithProfile(browserName, profile);
  const page = await visit(first, server.origin);
  await log(page, 3);
  await expect.poll(async () => JSON.stringify(await readStore(page, "history"))).toContain("event 2");
  const closed = first.waitForEvent("close");
  killBrowser(profile);
  await closed;

  const second = await launchWithProfile(browserName, profile);
  try {
    await (await visit(second, server.origin)).evaluate(() => Logferry.getContext().getAppender("recorder").release());
    await expect.poll(() => server.messages).toEqual(numbered(3));
  } finally {
    await second.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});

test("a count of repeats leaves with the page", async ({ open, server }) => {
  server.files["/log4j2.xml"] =
    `<Configuration><DuplicateFilter interval="1h"/><Appenders><Fetch name="remote" url="/logs"><IndexedDbQueue/></Fetch></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="remote"/></Root></Loggers></Configuration>`;
  const page = await open();
  await page.evaluate(() => [1, 2, 3].forEach(() => Logferry.getLogger("app").error("x")));
  await page.reload();
  await expect.poll(() => server.messages.sort()).toEqual(["x", "x [repeated 2 more times]"]);
});

test("a user's store keeps the recording across a reload", async ({ open, server }) => {
  const file = server.files["/log4j2.xml"].replace(/<IndexedDbRecording[^>]*>/, "<SessionRecording/>");
  const page = await open();
  const start = () =>
    page.evaluate(async (text) => {
      const read = (id) => sessionStorage.getItem(id)?.split("\n") ?? [];
      const store = {
        read,
        append: (id, line) => sessionStorage.setItem(id, [...read(id), line].join("\n")),
        clear: (id) => sessionStorage.removeItem(id),
      };
      const plugin = Logferry.definePlugin({
        name: "SessionRecording",
        category: "recordingStore",
        create: () => store,
      });
      // A recording keeps the store that it began with.
      await Logferry.shutdown();
      await Logferry.configureFrom({ text }, { plugins: [plugin] });
      await Logferry.flush();
    }, file);
  await start();
  await log(page, 2);
  await page.reload();
  await configured(page);
  await start();
  await fail(page);
  expect(server.messages).toEqual([...numbered(2), "failed"]);
  expect(await readStore(page, "history")).toEqual([]);
});
