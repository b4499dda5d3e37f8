// When there is no room for all early events, errors are the last to go.
import { expect, flush, test, xml } from "../support/fixtures.js";
import { comeBack, leaveEarly, load, pageWith, pathOf, stashes, withhold } from "./support.js";

const FILL = (level: string, count: number) =>
  `for (let at = 0; at < ${count}; at++) Logferry.getLogger("a").${level}("${level} {}", at);`;

const count = (server, level: string) => server.messages.filter((text) => text.startsWith(level)).length;

test.beforeEach(({ server }) => {
  server.files["/quiet"] = pageWith();
});

for (const [late, path] of Object.entries({ core: pathOf("core"), file: "/log4j2.xml" })) {
  test(`with the ${late} late, INFO that has filled its room is counted, and pushes out no error`, async ({
    context,
    server,
  }) => {
    server.files["/"] = pageWith();
    const release = withhold(server, path);
    const page = await load(context, server.origin);
    if (late === "file") await expect.poll(() => page.evaluate(() => !!Logferry.getContext)).toBe(true);
    await page.evaluate(FILL("info", 10_005) + FILL("error", 3));
    release();
    expect(await flush(page)).toEqual({ queued: 0, dropped: 5 });
    expect([count(server, "info"), count(server, "error"), server.reportedDrops]).toEqual([10_000, 3, 5]);
  });
}

test("uncaught errors beyond the room are counted, before the core has come and after", async ({ context, server }) => {
  server.files["/"] = pageWith(FILL("error", 10_002));
  server.files["/log4j2.xml"] = xml().replace("<Appenders>", "<Capture/><Appenders>");
  const release = withhold(server, "/log4j2.xml");
  const page = await load(context, server.origin);
  await expect.poll(() => page.evaluate(() => !!Logferry.getContext)).toBe(true);
  await page.evaluate(() => reportError(new Error("late")));
  release();
  expect(await flush(page)).toEqual({ queued: 0, dropped: 3 });
  expect([count(server, "error"), server.reportedDrops]).toEqual([10_000, 3]);
});

test("earlier visits' INFO leaves room in the stash for a later visit's errors", async ({ context, server }) => {
  Object.assign(server.files, {
    "/first": pageWith(FILL("info", 2000) + FILL("error", 2)),
    "/second": pageWith(FILL("info", 2000) + FILL("error", 30)),
  });
  const release = withhold(server, pathOf("core"));
  const page = await load(context, `${server.origin}/first`);
  for (const path of ["/second", "/second?again", "/elsewhere"]) await page.goto(server.origin + path);
  release();
  await comeBack(page, server);
  expect(count(server, "error")).toBe(62);
  expect(count(server, "info") + server.reportedDrops).toBe(6000);
});

test("errors too are bounded over all visits, and counted", async ({ context, server }) => {
  server.files["/start"] = pageWith(FILL("error", 1000) + FILL("info", 1000));
  const release = withhold(server, pathOf("core"));
  const page = await load(context, `${server.origin}/start`);
  for (const path of ["/start?2", "/start?3", "/elsewhere"]) await page.goto(server.origin + path);
  release();
  expect(String(await stashes(page)).length).toBeLessThan(201_000);
  await comeBack(page, server);
  expect([count(server, "info"), count(server, "error") + server.reportedDrops]).toEqual([0, 6000]);
});

test("in a localStorage that is nearly full, the stash keeps its errors", async ({ context, server }) => {
  server.files["/start"] = pageWith(`
    localStorage.spare = "x".repeat(20000);
    for (let size = 1 << 22, at = 0; size; )
      try { localStorage.setItem(at++, "x".repeat(size)); } catch { size >>= 1; }
    localStorage.removeItem("spare");
    ${FILL("info", 2000)} ${FILL("error", 2)}`);
  await comeBack(await leaveEarly(context, server), server);
  expect(count(server, "error")).toBe(2);
  expect(count(server, "info") + server.reportedDrops).toBe(2000);
});
