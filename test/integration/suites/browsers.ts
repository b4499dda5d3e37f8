import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import type { Page } from "@playwright/test";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { execute, server, until } from "../../runtimes/support.js";
import { TestServer } from "../../support/test-server.js";
import { openPage, serveFolder, withBrowser } from "../support/pages.js";
import { filesIn, inPackage, inProject, tool } from "../support/project.js";

const GREETING = 'getLogger("shop").info("Hello from {}", "a page");';

async function expectDelivery(messages = ["Hello from a page"]) {
  const { page, complaints } = await openPage(server, "/index.html");
  await until(() => expect(complaints.length || server.messages.length >= messages.length).toBeTruthy());
  expect(complaints).toEqual([]);
  expect(server.messages.toSorted()).toEqual(messages);
  return page;
}

function expectNothingOfNode(folder: string) {
  const scripts = filesIn(folder).filter((file) => file.endsWith(".js"));
  expect(scripts).not.toEqual([]);
  expect(scripts.filter((file) => /["'`]node:\w|browser-external/.test(readFileSync(file, "utf8")))).toEqual([]);
}

/** The import that defines it has no other use, so a wrong `sideEffects` would drop it. */
const hasViewer = (page: Page) => page.evaluate(() => !!customElements.get("logferry-viewer"));

/** Another origin, with the package's files under a path as on a CDN. */
async function startCdn() {
  const cdn = await TestServer.start();
  onTestFinished(() => cdn.close());
  serveFolder(cdn, inPackage(), "/logferry");
  return cdn;
}

describe("installed for Chromium", () => {
  withBrowser();

  test("a page and its service worker deliver from a Vite build, which gives no warning", async () => {
    // Vitest sets NODE_ENV to `test`, which Vite would follow.
    const built = await execute([tool("vite"), "build", inProject("vite"), "--logLevel", "warn"], {
      NODE_ENV: undefined,
    });
    expect(built).toEqual({ code: 0, stdout: "", stderr: "" });
    expectNothingOfNode(inProject("vite/dist"));
    serveFolder(server, inProject("vite/dist"));
    expect(await hasViewer(await expectDelivery(["Hello from a page", "Hello from a service worker"]))).toBe(true);
  });

  test("a page delivers from a webpack production build, which is within its budget and gives no warning", async () => {
    const [context, path] = [inProject("webpack"), inProject("webpack/dist")];
    // Every standard plugin is over webpack's own hint, at 244 KiB. `logferry/lazy` and a compiled file are held to that.
    const performance = { maxAssetSize: 282 * 1024, maxEntrypointSize: 282 * 1024 };
    const options = { context, entry: "./page.js", output: { path }, performance };
    const stats = await promisify(webpack)({ mode: "production", ...options });
    expect(stats.toJson("errors-warnings")).toMatchObject({ errors: [], warnings: [] });
    expectNothingOfNode(path);
    serveFolder(server, path);
    server.files["/index.html"] = '<script src="main.js"></script>';
    expect(await hasViewer(await expectDelivery())).toBe(true);
  });

  test("a script tag from another origin loads the XML parser from there, and delivers", async () => {
    const cdn = await startCdn();
    const { unpkg } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
    server.files["/index.html"] = `<script src="${cdn.origin}/logferry/${unpkg}" data-config="/log4j2.xml"></script>
      <script>Logferry.${GREETING}</script>`;
    await expectDelivery();
    expect(cdn.fetched).toEqual(["/logferry/dist/logferry.min.js", "/logferry/dist/logferry.xml.min.js"]);
  });

  test.each(["logferry.esm.min.js", "browser/index.js"])("dist/%s delivers, imported by URL", async (file) => {
    const cdn = await startCdn();
    server.files["/index.html"] = `<script type="module">
      import { configureFrom, getLogger } from "${cdn.origin}/logferry/dist/${file}";
      await configureFrom("/log4j2.xml", { onError: "throw" });
      ${GREETING}</script>`;
    await expectDelivery();
  });
});
