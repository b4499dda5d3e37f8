import { expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { withBrowser } from "../support/pages.js";
import { eventOf, recipe } from "./support/apps.js";
import { BUILD, type Bundler, bundlerApp, edited, fetchedScripts, openBuilt, README_XML } from "./support/bundlers.js";

withServer();
withBrowser();

const FIXED_BUDGET_BYTES = 32_700;
const UNCHANGED_BUDGET_BYTES = 36_500;
const CHANGED_BUDGET_BYTES = 57_000;

const FILES = {
  ...recipe("The application's side"),
  "src/log4j2.xml": README_XML,
  "src/app.js": 'import { getLogger } from "logferry"; (window.log = getLogger("shop")).info("Hello");',
};

/** All the scripts that a page fetches, with the published file as it was built, and then on a visit once it differs. */
async function weigh(bundler: Bundler, options: { url?: string }) {
  const project = bundlerApp(`${bundler}-size-${!!options.url}`, recipe(bundler), FILES, { options });
  await project.run(BUILD[bundler]);
  const { page } = await openBuilt(project);
  await eventOf("Hello");
  const unchanged = fetchedScripts();
  if (options.url) {
    expect(server.fetched).toContain(options.url);
    server.files[options.url] = edited(README_XML, '"info"', '"debug"');
    await page.reload();
    await until(async () => expect(await page.evaluate("log.isEnabled('debug')")).toBe(true));
  }
  const changed = fetchedScripts();
  const figures = [unchanged, changed].map(({ bytes, files }) => `${bytes} bytes in ${files}`);
  console.log(`${bundler}, ${options.url ? `following: ${figures.join(", then ")}` : `fixed: ${figures[0]}`}`);
  return { unchanged: unchanged.bytes, changed: changed.bytes, files: [unchanged.files, changed.files] };
}

test("a Vite page with the README's file is within its budget", async () => {
  expect((await weigh("Vite", {})).unchanged).toBeLessThanOrEqual(FIXED_BUDGET_BYTES);
});

test("so is one that follows a URL, while the file is unchanged and once it differs", async () => {
  const { unchanged, changed } = await weigh("Vite", { url: "/log4j2.xml" });
  expect.soft(unchanged).toBeLessThanOrEqual(UNCHANGED_BUDGET_BYTES);
  expect.soft(changed).toBeLessThanOrEqual(CHANGED_BUDGET_BYTES);
});

test.each(["webpack", "esbuild"] as const)(
  "with %s too, a page fetches the reader only when it must",
  async (bundler) => {
    const { unchanged, changed, files } = await weigh(bundler, { url: "/log4j2.xml" });
    expect(changed - unchanged).toBeGreaterThan(10_000);
    expect(files[0]).toBeLessThanOrEqual(8);
    expect(files[1]).toBeLessThanOrEqual(16);
  },
);
