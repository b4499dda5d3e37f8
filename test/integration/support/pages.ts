import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { type Browser, chromium } from "@playwright/test";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { chromiumOptions } from "../../browser/support/launch-options.js";
import type { TestServer } from "../../support/test-server.js";
import { filesIn } from "./project.js";

let browser: Browser;

export function withBrowser() {
  beforeAll(async () => {
    browser = await chromium.launch(chromiumOptions);
  });
  afterAll(() => browser.close());
}

export function serveFolder(server: TestServer, folder: string, base = "") {
  for (const file of filesIn(folder))
    server.files[`${base}/${relative(folder, file).replaceAll("\\", "/")}`] = readFileSync(file);
}

/** Opens a page with storage of its own. `complaints` gathers its uncaught errors and its console's warnings. */
export async function openPage(server: TestServer, path: string, origin = server.origin) {
  server.files["/favicon.ico"] = "";
  const page = await browser.newPage();
  onTestFinished(async () => {
    // A test ends once the collector has its events, perhaps before their answer has been passed back.
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await page.close();
  });
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (line) => ["warning", "error"].includes(line.type()) && complaints.push(line.text()));
  // An application with a server of its own would pass this path on to its collector.
  if (origin !== server.origin)
    await page.route(`${origin}/logs`, async (route) =>
      route.fulfill({ response: await route.fetch({ url: `${server.origin}/logs` }) }),
    );
  await page.goto(origin + path);
  return { page, complaints };
}
