// The README's examples, served exactly as they stand there.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { readmeSample } from "../docs/pages.js";
import { expect, html, ownMessages, readStore, test, visit } from "./support/fixtures.js";

/** A site with that page, the README's configuration, and the scripts that it says to copy. */
function siteWith(page: string) {
  const folder = test.info().outputPath("logferry");
  execFileSync(process.execPath, ["dist/cli/main.js", "scripts", folder]);
  const scripts = readdirSync(folder, { recursive: true }).filter((name) => /\.js(on)?$/.test(name));
  return {
    ...Object.fromEntries(scripts.map((name) => [`/logferry/${name}`, readFileSync(join(folder, name))])),
    "/log4j2.xml": readmeSample("A script tag", "xml"),
    "/": html(page),
  };
}

test("the README's script tag prints and delivers its three events", async ({ context, server }) => {
  server.files = siteWith(readmeSample("A script tag", "html"));
  const page = await visit(context, server.origin);
  await expect
    .poll(() => server.events)
    .toMatchObject([
      { level: "INFO", logger: "shop.cart", message: "Added 2 x sku-1" },
      { message: "Paid", fields: { orderId: 7 } },
      { level: "ERROR", message: "Order 7 failed", context: { user: "ana" }, error: { message: "Card declined" } },
    ]);
  await expect.poll(() => page.printed.join("\n")).toContain("shop.cart - Added 2 x sku-1");
  expect(ownMessages(page)).toEqual([]);
});

test("the README's module, bundled, prints and delivers its event", async ({ page, server }) => {
  const stdin = { contents: readmeSample("A module", "js"), resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
  server.files = { "/": html('<script type="module" src="/app.js"></script>'), "/app.js": outputFiles[0].text };
  const printed: string[] = [];
  page.on("console", (message) => printed.push(message.text()));
  await page.goto(server.origin);
  await expect.poll(() => server.messages).toEqual(["Ready"]);
  await expect.poll(() => printed).toEqual([expect.stringContaining("shop.cart - Ready")]);
});

test("the README's PWA starts with its server down, and delivers when it is back", async ({ context, server }) => {
  const site = { ...siteWith(readmeSample("A PWA", "html")), "/service-worker.js": readmeSample("A PWA", "js") };
  server.files = site;
  const page = await visit(context, server.origin);
  await expect.poll(() => server.messages.toSorted()).toEqual(["Installing", "Page opened"]);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  await expect.poll(() => readStore(page, "configuration")).toHaveLength(1);
  expect(ownMessages(page)).toEqual([]);

  server.files = Object.fromEntries(Object.keys(site).map((path) => [path, (_, response) => response.destroy()]));
  server.behaviour = "down";
  await page.reload();
  const opened = (events) => new Set(events.flatMap(({ id, message }) => (message === "Page opened" ? id : []))).size;
  await expect.poll(() => opened(server.requests.flatMap(({ events }) => events))).toBe(2);
  expect(opened(server.received)).toBe(1);

  server.behaviour = 204;
  await expect.poll(() => opened(server.received)).toBe(2);
});
