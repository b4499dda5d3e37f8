// Nothing on the device before consent.
import { leaveEarly, load } from "../loader/support.js";
import {
  expect,
  flush,
  html,
  leaveBacklog,
  ownMessages,
  pause,
  readStore,
  setHidden,
  test,
} from "../support/fixtures.js";
import { dumpStorage, everything, historyOf, listStorage, OWNER, say, SCRIPTS, tag } from "./support.js";

const HOLD = 'data-hold-delivery="store"';
const HOLD_IN_CODE = "Logferry.holdDelivery({ store: false });";

test.beforeEach(({ server }) => {
  server.files["/log4j2.xml"] = everything(OWNER, 'backgroundSync="true"');
});

async function logSome(page) {
  await say(page, "debug", "recorded");
  await say(page, "info", "queued");
  await flush(page, 2000);
}

for (const [script, src] of Object.entries(SCRIPTS)) {
  for (const [way, page] of Object.entries({ attribute: tag(src, HOLD), call: tag(src, "", HOLD_IN_CODE) })) {
    test(`with ${script} and the ${way}, nothing is stored or sent until the release`, async ({ server, open }) => {
      server.files["/"] = page;
      const left = await open();
      await logSome(left);
      await setHidden(left, true);
      await left.goto(`${server.origin}/elsewhere`);
      const tab = await open();
      await logSome(tab);
      // The sweep, and a quota's save, come after a second.
      await pause(1500);
      expect([await listStorage(tab), server.requests, await historyOf(tab)]).toEqual([[], [], ["recorded", "queued"]]);

      server.behaviour = 503;
      await tab.evaluate(() => Logferry.releaseDelivery());
      await expect.poll(() => dumpStorage(tab)).toMatch(/queued[^]*recorded[^]*RolloutArbiter[^]*logferry\.session/);
      expect([ownMessages(left), ownMessages(tab).filter((text) => !text.includes("503"))]).toEqual([[], []]);
      await tab.close();
      server.behaviour = 204;
      server.files["/"] = tag(src);
      const later = await open();
      await say(later, "error", "failed");
      await expect.poll(() => server.messages.toSorted()).toEqual(["failed", "queued", "recorded"]);
    });
  }
}

test("discardQueued forgets what waited, and stores nothing", async ({ server, open }) => {
  server.files["/"] = tag(SCRIPTS["the loader"], HOLD);
  const page = await open();
  await logSome(page);
  await page.evaluate(() => Logferry.discardQueued());
  expect([await listStorage(page), await historyOf(page)]).toEqual([[], []]);
  await page.evaluate(() => Logferry.releaseDelivery());
  await say(page, "error", "after");
  await flush(page);
  expect([server.messages, server.reportedDrops]).toEqual([["after"], 0]);
  expect(await dumpStorage(page)).not.toMatch(/queued|recorded/);
});

test("a visitor who leaves before the core has come leaves no stash", async ({ context, server }) => {
  server.files["/start"] = tag(SCRIPTS["the loader"], HOLD, 'Logferry.getLogger().error("early")');
  expect(await listStorage(await leaveEarly(context, server))).toEqual([]);
});

test("a hold leaves earlier visits' data as it is, and starts offline from the stored file", async ({
  server,
  open,
}) => {
  await leaveBacklog(await open(), 2);
  const before = await dumpStorage(await open("/unconfigured"));
  server.files["/log4j2.xml"] = (request) => request.socket.destroy();
  server.files["/"] = tag(SCRIPTS["the loader"], HOLD);
  const page = await open();
  await logSome(page);
  expect([await page.evaluate(() => Logferry.getLogger().level.name), await dumpStorage(page)]).toEqual([
    "DEBUG",
    before,
  ]);
  await page.evaluate(() => Logferry.releaseDelivery());
  await expect.poll(() => server.messages.toSorted()).toEqual(["event 0", "event 1", "queued"]);
});

test("a store of the application's own is not touched either", async ({ server, open }) => {
  const page = await open("/unconfigured");
  const calls = await page.evaluate(async () => {
    const calls = [];
    const note = (name, answer?) => () => (calls.push(name), answer);
    const store = { get: note("get"), set: note("set"), delete: note("delete"), keys: note("keys", []) };
    const recording = { read: note("read", []), append: note("append"), clear: note("clear") };
    const remote = Logferry.fetchAppender({ url: "/logs", queue: Logferry.keyValueQueue({ store }) });
    const recorder = Logferry.flightRecorderAppender({ appenders: [remote], passLevel: "info", store: recording });
    Logferry.holdDelivery({ store: false });
    Logferry.configure({ root: { level: "debug", appenders: [recorder] } });
    for (const level of ["debug", "info"]) Logferry.getLogger().log(level, level);
    await Logferry.flush();
    const held = [...calls];
    Logferry.releaseDelivery();
    await Logferry.flush();
    return { held, released: [...new Set(calls)].sort() };
  });
  expect(calls).toEqual({ held: [], released: ["append", "delete", "keys", "read", "set"] });
  expect(server.messages).toEqual(["info"]);
});

const WORKER = (first = "") => `importScripts("/dist/logferry.full.min.js"); ${first}
  const ready = Logferry.configureFrom("/log4j2.xml");
  onmessage = (event) => {
    const work = ready.then(() => (Logferry.getLogger("worker").info(event.data), Logferry.flush()));
    event.waitUntil?.(work);
    work.then(() => event.ports[0].postMessage(0));
  };`;

const START = {
  worker: 'target = Promise.resolve(new Worker("/worker.js"))',
  "service worker":
    'navigator.serviceWorker.register("/worker.js"); target = navigator.serviceWorker.ready.then(({ active }) => active)',
};

const tell = (page, message: string) =>
  page.evaluate(async (message) => {
    const { port1, port2 } = new MessageChannel();
    (await target).postMessage(message, [port2]);
    await new Promise((resolve) => (port1.onmessage = resolve));
  }, message);

for (const [[kind, start], [script, src]] of Object.entries(START).flatMap((one) =>
  Object.entries(SCRIPTS).map((other) => [one, other]),
)) {
  test(`with ${script}, a page's hold and release reach a ${kind}`, async ({ context, server }) => {
    server.files["/worker.js"] = WORKER();
    server.files["/"] = tag(
      src,
      HOLD,
      src.includes("loader") ? `target = Logferry.ready.then(() => { ${start}; return target })` : start,
    );
    const page = await load(context, server.origin);
    await tell(page, "held");
    expect([await listStorage(page), server.requests]).toEqual([[], []]);
    await page.evaluate(() => Logferry.releaseDelivery());
    await expect.poll(() => server.messages).toEqual(["held"]);

    await page.evaluate(HOLD_IN_CODE);
    await pause(500);
    await tell(page, "held again");
    expect([server.messages, (await dumpStorage(page)).includes("held again")]).toEqual([["held"], false]);
  });
}

test("a hold of sending alone reaches a worker only when asked to", async ({ server, open }) => {
  server.files["/worker.js"] = WORKER();
  server.files["/log4j2.xml"] = everything();
  const page = await open();
  await page.evaluate(`Logferry.holdDelivery(); ${START.worker}`);
  await tell(page, "free");
  expect(server.messages).toEqual(["free"]);
  await page.evaluate("Logferry.holdDelivery({ workers: true })");
  await pause(500);
  await tell(page, "held");
  expect([server.messages, JSON.stringify(await readStore(page, "queue")).includes("held")]).toEqual([["free"], true]);
});

test("a worker that holds itself waits for a page's release, and goes by it later", async ({ server, open }) => {
  server.files["/worker.js"] = WORKER(HOLD_IN_CODE);
  server.files["/plain"] = html(`<script>${START.worker}</script>`);
  server.files["/"] = tag(SCRIPTS["logferry.min.js"], HOLD);
  const plain = await (await open()).context().newPage();
  await plain.goto(`${server.origin}/plain`);
  await tell(plain, "first");
  expect([await listStorage(plain), server.requests]).toEqual([[], []]);
  for (const page of plain
    .context()
    .pages()
    .filter((page) => page !== plain)) {
    await page.evaluate(() => Logferry.releaseDelivery());
    await expect.poll(() => dumpStorage(page)).toContain("released.1");
    await page.close();
  }
  await expect.poll(() => server.messages).toEqual(["first"]);
  await plain.reload();
  await tell(plain, "second");
  await expect.poll(() => server.messages).toEqual(["first", "second"]);
});

for (const [kind, start] of Object.entries(START)) {
  test(`a page's discardQueued reaches a ${kind} that it holds`, async ({ context, server }) => {
    server.files["/worker.js"] = WORKER();
    server.files["/"] = tag(SCRIPTS["logferry.min.js"], HOLD, start);
    const page = await load(context, server.origin);
    await tell(page, "refused");
    await page.evaluate(() => Logferry.discardQueued().then(Logferry.releaseDelivery));
    await pause(500);
    await tell(page, "agreed");
    await expect.poll(() => server.messages).toEqual(["agreed"]);
    expect(await dumpStorage(page)).not.toContain("refused");
  });
}

test("a tab that holds and is closed does not hold another's worker for ever", async ({ server, open }) => {
  server.files["/worker.js"] = WORKER();
  server.files["/"] = tag(SCRIPTS["logferry.min.js"], HOLD);
  const page = await open();
  await page.evaluate(`Logferry.releaseDelivery(); ${START.worker}`);
  await tell(page, "first");
  const other = await open();
  await pause(500);
  await tell(page, "second");
  await setHidden(page, false);
  await pause(500);
  expect(server.messages).toEqual(["first"]);
  await other.close();
  await expect.poll(() => setHidden(page, false).then(() => server.messages)).toEqual(["first", "second"]);
});
