// One user's events are only ever theirs.
import { readFileSync } from "node:fs";
import { leaveEarly, pathOf, stashes } from "../loader/support.js";
import { counts, expect, flush, ownMessages, readStore, test, visit } from "../support/fixtures.js";
import { launchAtOrigin, ORIGIN, restoreStorage } from "../support/stored-format.js";
import { dumpStorage, everything, historyOf, listStorage, OWNER, say, SCRIPTS, signIn, tag } from "./support.js";

const FILE = everything(OWNER).replace(
  "</Fetch>",
  () => '<Property name="token">$${storage:user:-}</Property></Fetch>',
);

/** What has arrived, each with the token that it came under. */
const arrivals = ({ requests }) => [
  ...new Set(
    requests.flatMap(({ events, headers, isAccepted }) =>
      isAccepted ? events.map(({ message }) => `${headers.token}: ${message}`) : [],
    ),
  ),
];
const sessionOf = (page) =>
  page.evaluate(async () => {
    Logferry.getLogger().debug("session");
    return (await Logferry.getContext().getAppender("history").query()).at(-1).context["session.id"];
  });
const erase = (page, options?: object) => page.evaluate((options) => Logferry.erase(options), options);

test.beforeEach(({ server }) => {
  server.files["/log4j2.xml"] = FILE;
  server.files["/loader"] = tag(SCRIPTS["the loader"]);
});

for (const between of ["in one visit", "across visits"]) {
  test(`a recording and a history stay with their owner, ${between}`, async ({ server, open }) => {
    let page = await open();
    const change = async (user: string) => {
      await flush(page);
      await signIn(page, user);
      if (between === "in one visit") return;
      await page.close();
      page = await open();
    };
    await signIn(page, "ana");
    await say(page, "debug", "of ana");
    await change("bob");
    await say(page, "error", "bob failed");
    expect(await historyOf(page)).toEqual(["bob failed"]);
    expect(await page.evaluate(() => Logferry.getContext().getAppender("history").export())).not.toContain("ana");
    await change("ana");
    await say(page, "error", "ana failed");
    await flush(page);
    await expect.poll(() => arrivals(server).toSorted()).toEqual(["ana: ana failed", "ana: of ana", "bob: bob failed"]);
    expect(await historyOf(page)).toEqual(["of ana", "ana failed"]);
  });
}

test("discardQueued forgets a recording, and clear removes every owner's history", async ({ server, open }) => {
  const first = await open();
  await signIn(first, "ana");
  await say(first, "debug", "of ana");
  await first.evaluate(() => Logferry.discardQueued());
  await first.close();
  const page = await open("/unconfigured");
  await signIn(page);
  await page.evaluate(() => Logferry.configureFrom("/log4j2.xml").then((to) => to.getAppender("history").clear()));
  expect([(await dumpStorage(page)).includes("of ana"), server.requests]).toEqual([false, []]);
});

test("a session goes on as a user signs in, and ends as they leave", async ({ open }) => {
  const page = await open();
  const sessions = [];
  for (const user of [undefined, "ana", "bob", undefined]) {
    await signIn(page, user);
    sessions.push(await sessionOf(page));
  }
  expect([sessions[0] === sessions[1], new Set(sessions).size]).toEqual([true, 3]);
});

test("an open viewer stops showing an owner who has left", async ({ open }) => {
  const page = await open();
  await signIn(page, "ana");
  await say(page, "debug", "of ana");
  await page.addScriptTag({ url: "/dist/logferry.viewer.min.js" });
  await page.evaluate(() => document.body.append(document.createElement("logferry-viewer")));
  await expect(page.getByText("of ana")).toHaveCount(1);
  await signIn(page, "bob");
  await expect(page.getByText("of ana")).toHaveCount(0);
});

test("the loader's stash waits for its owner, and is erased with them", async ({ context, server, open }) => {
  const first = await open("/loader");
  await expect.poll(() => listStorage(first)).toContainEqual(expect.stringContaining("logferry.owner.1"));
  server.files["/start"] = tag(SCRIPTS["the loader"], "", 'Logferry.getLogger().info("early " + localStorage.user)');
  for (const user of ["ana", "bob", "cyd"]) {
    await signIn(first, user);
    await leaveEarly(context, server);
    delete server.files[pathOf("core")];
  }
  await signIn(first, "dee");
  const page = await open("/loader");
  await page.evaluate(() => Logferry.ready.then(() => 0));
  expect([await erase(page, { owner: "cyd" }), (await stashes(page)).length]).toEqual([{ events: 1 }, 2]);
  await signIn(page, "ana");
  const back = await open("/loader");
  await expect.poll(() => arrivals(server)).toEqual(["ana: early ana"]);
  expect([await historyOf(back), (await stashes(page)).length]).toEqual([["early ana"], 1]);
});

for (const path of ["/", "/loader"]) {
  test(`at ${path}, erase removes one owner in every tab, and leaves the others`, async ({ server, open }) => {
    server.behaviour = 503;
    const [closed, other, page] = [await open(path), await open(path), await open(path)];
    await signIn(page, "bob");
    await say(page, "debug", "bob recorded");
    await say(page, "info", "bob queued");
    await signIn(page, "ana");
    await say(closed, "debug", "ana recorded");
    await flush(closed, 500);
    await closed.close();
    await other.evaluate(() => Logferry.holdDelivery({ store: false }));
    await say(other, "debug", "ana in memory");
    await say(other, "info", "ana queued");
    const session = await sessionOf(page);
    await signIn(page);
    await say(page, "info", "nobody queued");

    // Each of ana's four is in the history, and in a queue or a recording.
    expect(await erase(page, { owner: "ana" })).toEqual({ events: 8 });
    await other.evaluate(() => Logferry.releaseDelivery());
    server.behaviour = 204;
    expect(await dumpStorage(page)).not.toMatch(new RegExp(`ana |${session}`));
    for (const user of ["ana", "bob", undefined]) {
      await signIn(page, user);
      for (const tab of [page, other]) {
        await say(tab, "error", "failed");
        expect(await flush(tab)).toMatchObject({ dropped: 0 });
      }
    }
    expect(
      arrivals(server)
        .filter((line) => !line.endsWith("failed"))
        .toSorted(),
    ).toEqual([": nobody queued", "bob: bob queued", "bob: bob recorded"]);
    expect(server.reportedDrops).toBe(0);
  });
}

test("erase takes events that are about to be written, and logging goes on", async ({ server, open }) => {
  const page = await open();
  await signIn(page, "ana");
  const report = await page.evaluate(() => {
    for (let at = 0; at < 300; at++) Logferry.getLogger("app").info(`ana ${at}`);
    return Logferry.erase();
  });
  expect([report, (await dumpStorage(page)).includes("ana ")]).toEqual([{ events: 600 }, false]);
  await say(page, "info", "after");
  await flush(page);
  expect([server.messages, server.reportedDrops, (await counts(page)).dropped]).toEqual([["after"], 0, 0]);
  expect(ownMessages(page)).toEqual([]);
});

test("after a hold, erase leaves nothing on the origin", async ({ server, open }) => {
  server.behaviour = { status: 503, headers: { "retry-after": "60" } };
  const page = await open("/loader");
  await say(page, "debug", "recorded");
  await say(page, "info", "queued");
  await expect.poll(() => listStorage(page)).toContainEqual(expect.stringContaining("logferry.wait"));
  await page.evaluate(() => Logferry.holdDelivery({ store: false }));
  expect(await erase(page)).toEqual({ events: 4 });
  await page.goto(`${server.origin}/elsewhere`);
  expect(await listStorage(page)).toEqual([]);
});

for (const name of ["version-1", "version-1-credentials"]) {
  test(`what ${name} has stored is erased @chromium`, async ({ server }) => {
    const { storage } = JSON.parse(readFileSync(`test/browser/stored-formats/${name}.json`, "utf8"));
    const browser = await launchAtOrigin(server);
    try {
      const page = await visit(await browser.newContext(), `${ORIGIN}/unconfigured`);
      await restoreStorage(page, storage);
      const { events } = await erase(page, { owner: "anyone" });
      expect([events > 0, await readStore(page, "history")]).toEqual([true, []]);
      // Ten are in queues, two in the history, and one each in the recording and in localStorage.
      expect(events + (await erase(page)).events).toBe(14);
      expect(await page.evaluate(async () => [await indexedDB.databases(), localStorage.length])).toEqual([[], 0]);
    } finally {
      await browser.close();
    }
  });
}

test("a history and a recording with no owner stay readable once there is one", async ({ server, open }) => {
  server.files["/log4j2.xml"] = everything();
  const first = await open();
  await say(first, "debug", "of anyone");
  await flush(first);
  await signIn(first, "ana");
  await first.close();
  server.files["/log4j2.xml"] = FILE;
  const page = await open();
  await say(page, "error", "failed");
  await flush(page);
  expect([await historyOf(page), server.messages.toSorted()]).toEqual([
    ["of anyone", "failed"],
    ["failed", "of anyone"],
  ]);
  await erase(page, { owner: "ana" });
  expect(await historyOf(page)).toEqual([]);
});

for (const [name, file] of Object.entries({
  AsyncRoot: everything(OWNER).replaceAll("Root", "AsyncRoot"),
  Async: everything(OWNER)
    .replace("</Appenders>", '<Async name="async"><AppenderRef ref="history"/></Async></Appenders>')
    .replace('<AppenderRef ref="history"/></Root>', '<AppenderRef ref="async"/></Root>'),
})) {
  test(`with ${name}, an event keeps the owner that it was logged under`, async ({ open, server }) => {
    server.files["/log4j2.xml"] = file;
    const page = await open();
    await signIn(page, "ana");
    await page.evaluate(() => (Logferry.getLogger().info("bye"), localStorage.setItem("user", "bob")));
    await flush(page, 500);
    expect([await historyOf(page), server.messages]).toEqual([[], []]);
    await signIn(page, "ana");
    expect(await historyOf(page)).toEqual(["bye"]);
  });
}

test("erase refuses an owner that is undefined", async ({ open }) => {
  const page = await open();
  await expect(page.evaluate(() => Logferry.erase({ owner: undefined }))).rejects.toThrow("erase takes { owner }");
});
