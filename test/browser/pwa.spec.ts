import { build } from "esbuild";
import { startServer } from "../../examples/pwa/server.mjs";
import { configured, counts, expect, readStore, test, visit } from "./support/fixtures.js";

async function openDemo(context) {
  const arrived = [];
  const onEvent = ({ message }) => arrived.push(message);
  const demo = await startServer({ port: 0, onEvent });
  const page = await visit(context, demo.url);
  await expect.poll(() => arrived).toEqual(expect.arrayContaining(["Page opened", "The app can now start offline"]));
  await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
  return { arrived, demo, page, restart: () => startServer({ port: Number(new URL(demo.url).port), onEvent }) };
}

const priced = (arrived: string[]) => arrived.filter((message) => message.startsWith("Priced")).length;

test("the demo shows what is queued through a cut and a reload, and then that it has arrived", async ({ context }) => {
  const { arrived, demo, page } = await openDemo(context);
  await page.click("#network");
  await expect(page.locator("#status")).toContainText("The network is cut");
  await page.fill("#message", "<b>hello</b>");
  for (const button of [".primary", "#burst", "#throw"]) await page.click(button);
  await page.reload();
  await expect(page.locator("#queued-count")).toHaveText("203");
  await expect(page.locator("#queued")).toContainText("Checkout failed (TypeError: The cart has no address)");

  await page.click("#network");
  await expect(page.locator("#arrived-count")).toHaveText("205");
  await expect(page.locator("#queued-count")).toHaveText("0");
  expect(arrived).toContain("<b>hello</b>");
  demo.close();
});

test("the demo's quota lets ten errors of a flood through, and counts the rest", async ({ context }) => {
  const { arrived, demo, page } = await openDemo(context);
  await page.click("#flood");
  await page.reload();
  const rows = () => [...new Set(arrived)].filter((message) => message.startsWith("Row"));
  await expect.poll(rows).toHaveLength(11);
  expect(rows()).toContain("Row 11 could not be drawn [990 suppressed]");
  demo.close();
});

test("the demo starts with no network at all, and delivers when it is back", async ({ context }) => {
  const { arrived, demo, page, restart } = await openDemo(context);
  await expect.poll(() => readStore(page, "configuration")).toHaveLength(1);
  demo.close();
  await page.reload();
  await configured(page);
  await page.click("#burst");
  await expect(page.locator("#queued-count")).toHaveText("201");
  await expect(page.locator("logferry-viewer .row").last()).toContainText("Priced item 200 of 200");
  const restarted = await restart();
  await expect.poll(() => priced(arrived)).toBe(200);
  restarted.close();
});

test("Background Sync wakes the service worker to deliver a closed page's queue @chromium", async ({ context }) => {
  const { arrived, demo, page, restart } = await openDemo(context);
  const session = await context.newCDPSession(await context.newPage());
  const registered = new Promise((resolve) =>
    session.on("ServiceWorker.workerRegistrationUpdated", ({ registrations: [one] }) => one && resolve(one)),
  );
  await session.send("ServiceWorker.enable");
  const { registrationId } = await registered;
  await page.evaluate(() => {
    globalThis.tags = [];
    SyncManager.prototype.register = async (tag) => void globalThis.tags.push(tag);
  });
  demo.close();
  await page.click("#burst");
  await expect.poll(async () => (await counts(page)).lastError).toBeDefined();
  await expect.poll(() => page.evaluate(() => globalThis.tags[0])).toBe("logferry");
  await page.close();
  await session.send("ServiceWorker.stopAllWorkers");

  const restarted = await restart();
  await session.send("ServiceWorker.dispatchSyncEvent", {
    origin: new URL(demo.url).origin,
    registrationId,
    tag: "logferry",
    lastChance: false,
  });
  await expect.poll(() => priced(arrived)).toBe(200);
  restarted.close();
});

test("a bundled service worker reads XML through the static factory", async ({ server, open }) => {
  const contents = `import { configureFrom, flush, getLogger } from "logferry";
    import { xmlConfigurationFactory } from "logferry/xml";
    configureFrom("/log4j2.xml", { plugins: [xmlConfigurationFactory] });
    getLogger("worker").info("installing");
    addEventListener("install", (event) => event.waitUntil(flush()));`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: process.cwd() }, bundle: true, write: false });
  server.files["/worker.js"] = outputFiles[0].text;
  const page = await open("/unconfigured");
  await page.evaluate(() => navigator.serviceWorker.register("/worker.js").then(() => undefined));
  await expect.poll(() => server.messages).toEqual(["installing"]);
});
