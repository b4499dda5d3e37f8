import { load, pageWith, pathOf, ready, withhold } from "../loader/support.js";
import { expect, flush, html, log, shiftClock, test, xml } from "../support/fixtures.js";

const AUTO = '<AutoContext service="shop" version="1.4.2"/>';
const withTop = (top = AUTO, appenders?: string) => xml(appenders).replace("<Appenders>", `${top}<Appenders>`);

test.beforeEach(({ server }) => {
  server.files["/log4j2.xml"] = withTop();
});

async function contextOf(page, server) {
  await log(page, 1);
  await page.evaluate(() => Logferry.flush());
  return server.events.at(-1).context;
}

const stored = (page) => page.evaluate(() => localStorage.getItem("logferry.session.1"));

test("an event has the service, the session, the path and the browser, and redaction leaves them", async ({
  open,
  server,
}) => {
  server.files["/log4j2.xml"] = withTop(`${AUTO}<RedactionPolicy/>`);
  const page = await open("/?token=a#b");
  await page.evaluate(() => history.pushState(null, "", "/cart;jsessionid=1?q=a#b"));
  expect(await contextOf(page, server)).toEqual({
    "logferry.config": expect.stringMatching(/^\w{14}$/),
    "service.name": "shop",
    "service.version": "1.4.2",
    "session.id": expect.stringMatching(/^\w{24}$/),
    "url.path": "/cart",
    "user_agent.original": await page.evaluate(() => navigator.userAgent),
  });
});

test("a page that does not ask gets none of it, and stores no session", async ({ open, server }) => {
  server.files["/log4j2.xml"] = xml();
  const page = await open();
  expect([await contextOf(page, server), await stored(page)]).toEqual([undefined, null]);
});

test("the session is the same across reloads and tabs, and new after 30 idle minutes", async ({
  context,
  open,
  server,
}) => {
  const idAfter = async (minutes: number) => {
    await shiftClock(context, minutes * 60_000);
    return (await contextOf(await open(), server))["session.id"];
  };
  const first = await idAfter(0);
  // Each shift adds to those before it.
  expect([await idAfter(0), await idAfter(29), await idAfter(29)]).toEqual([first, first, first]);
  expect(await idAfter(31)).not.toBe(first);
});

test("an open tab that was idle joins the session of one that was not", async ({ open, server }) => {
  const [idle, busy] = [await open(), await open()];
  const first = (await contextOf(idle, server))["session.id"];
  const skip = (page, minutes) =>
    page.evaluate((ms) => {
      const { now } = Date;
      Date.now = () => now() + ms;
    }, minutes * 60_000);
  await skip(busy, 40);
  const second = (await contextOf(busy, server))["session.id"];
  await skip(idle, 41);
  await expect.poll(() => stored(idle)).toContain(second);
  expect([second === first, (await contextOf(idle, server))["session.id"]]).toEqual([false, second]);
});

test("the session is stored only after consent, and removed on refusal", async ({ open, server }) => {
  server.files["/"] = html(
    '<script src="/dist/logferry.min.js" data-config="/log4j2.xml" data-hold-delivery></script>',
  );
  const page = await open();
  await log(page, 1);
  expect(await stored(page)).toBeNull();
  await page.evaluate(() => Logferry.releaseDelivery());
  await flush(page);
  expect(await stored(page)).toContain(server.events[0].context["session.id"]);
  await page.evaluate(() => (Logferry.holdDelivery(), Logferry.discardQueued()));
  await log(page, 1);
  expect(await stored(page)).toBeNull();
});

const MOVING = `for (const path of ["/a", "/b"]) { history.pushState(null, "", path); Logferry.getLogger().info("at"); }
  history.pushState(null, "", "/c");`;

test("a held event has the path at which it was logged, with either script, and from a stash", async ({
  context,
  server,
}) => {
  server.files["/whole"] = html(
    `<script src="/dist/logferry.min.js" data-config="/log4j2.xml"></script><script>${MOVING}</script>`,
  );
  server.files["/loader"] = pageWith(MOVING);
  const release = withhold(server, pathOf("core"));
  const page = await load(context, `${server.origin}/loader`);
  await page.goto(`${server.origin}/whole`);
  await flush(page);
  release();
  await page.goto(`${server.origin}/loader`);
  await ready(page);
  await flush(page);
  expect(server.events.map(({ context }) => context["url.path"]).join("")).toBe("/a/b".repeat(3));
  expect(new Set(server.events.map(({ context }) => context["session.id"])).size).toBe(1);
});

test("a context-wide filter sees it, for held events too", async ({ context, server }) => {
  const filter =
    '<ThreadContextMapFilter onMatch="DENY" onMismatch="NEUTRAL"><KeyValuePair key="url.path" value="/a"/></ThreadContextMapFilter>';
  Object.assign(server.files, { "/log4j2.xml": withTop(AUTO + filter), "/": pageWith(MOVING) });
  const page = await load(context, server.origin);
  await ready(page);
  await page.evaluate(MOVING);
  await flush(page);
  expect(server.events.map(({ context }) => context["url.path"])).toEqual(["/b", "/b"]);
});

test("the viewer filters by session and by trace", async ({ open, server }) => {
  server.files["/log4j2.xml"] = withTop(AUTO, '<IndexedDB name="history"/>');
  server.files["/"] =
    `${server.files["/"]}<script src="/dist/logferry.viewer.min.js"></script><logferry-viewer></logferry-viewer>`;
  const page = await open();
  await page.evaluate(() => {
    const log = Logferry.getLogger();
    log.with({ "session.id": "earlier" }).info("one");
    log.with({ traceId: "abc123" }).info("two");
    log.info("three");
  });
  const messages = page.locator(".row .message");
  await messages.nth(2).click();
  await page.getByRole("button", { name: "This session" }).click();
  await expect(messages).toHaveText(["two", "three"]);
  await page.getByLabel("Trace", { exact: true }).fill("abc");
  await expect(messages).toHaveText(["two"]);
});
