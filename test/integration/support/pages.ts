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
export async function openPage(server: TestServer, path: string) {
  server.files["/favicon.ico"] = "";
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (line) => ["warning", "error"].includes(line.type()) && complaints.push(line.text()));
  await page.goto(server.origin + path);
  return { page, complaints };
}
