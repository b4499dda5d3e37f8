import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { openPage, withBrowser } from "../support/pages.js";
import { filesIn } from "../support/project.js";
import { app, eventOf, pageWith, recipe, RECIPES_XML, ROOT } from "./support/apps.js";
import { edited, serveBuilt } from "./support/bundlers.js";

withServer();
withBrowser();

const XML = edited(RECIPES_XML, 'url="/logs"', '$& batchDelay="50ms"');

/** The manual's PWA, served under `/shop/`. */
async function build(name: string, options = "") {
  const files = recipe("A Vite PWA");
  const config = edited(files["vite.config.js"], "plugins: [logging", 'base: "/shop/", $&');
  const project = app(name, {
    ...recipe("The application's side"),
    ...files,
    "vite.config.js": edited(config, 'url: "/log4j2.xml"', `$&, ${options}`),
    "index.html": pageWith("/src/main.js"),
    "src/log4j2.xml": XML,
    "src/app.js": 'import { getLogger } from "logferry"; window.log = getLogger("shop");',
    "src/sw.js": `${files["src/sw.js"]}
      self.addEventListener("message", (event) => event.waitUntil(flush()));
      self.addEventListener("install", () => getLogger("shop.worker").warn("Installed", new Error("Here")));`,
  });
  await project.run(["vite", "build"]);
  serveBuilt(project, "/shop");
  const opened = await openPage(server, "/shop/index.html");
  await eventOf("Activated");
  return { project, ...opened };
}

const isDebugOn = (page: Page) => until(async () => expect(await page.evaluate("log.isEnabled('debug')")).toBe(true));

test("a compiled page and its service worker share a queue, and start offline with a changed file", async () => {
  const { project, page, complaints } = await build("pwa-compiled");
  expect(complaints).toEqual([]);
  expect(new Set(server.fetched.filter((path) => path.endsWith(".xml")))).toEqual(new Set(["/shop/log4j2.xml"]));
  expect(readFileSync(project.path("dist/sw.js"), "utf8")).not.toMatch(/import\.meta|import\(|tag:yaml\.org/);

  server.files["/shop/log4j2.xml"] = edited(XML, '"info"', '"debug"');
  await page.reload();
  await isDebugOn(page);
  // Once this has been stored and sent, the file has been stored too.
  await page.evaluate("log.debug('Online')");
  await eventOf("Online");

  for (const path of Object.keys(server.files)) server.files[path] = (request) => request.socket.destroy();
  server.behaviour = "down";
  await page.reload();
  await isDebugOn(page);
  await page.evaluate("log.debug('Offline')");
  await until(() => expect(server.requests.at(-1).body).toContain("Offline"));

  // This page has no logferry, so only the service worker can send what the other left.
  server.files["/shop/blank.html"] = "<!doctype html>";
  await page.goto(`${server.origin}/shop/blank.html`);
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(server.messages).not.toContain("Offline");
  server.behaviour = 204;
  await until(async () => {
    await page.evaluate("navigator.serviceWorker.controller.postMessage('flush')");
    expect(server.messages).toContain("Offline");
  });
  expect(server.requests.find((one) => one.isAccepted && one.body.includes("Offline")).headers.referer).toMatch(
    /sw\.js$/,
  );
});

test("the service worker's map is moved too, and is right after Workbox has edited the script", async () => {
  const { project } = await build("pwa-maps", 'release: "2.0.0", maps: "maps"');
  expect(filesIn(project.path("dist")).filter((file) => file.endsWith(".map"))).toEqual([]);
  expect(readFileSync(project.path("dist/sw.js"), "utf8").includes("sourceMappingURL=sw")).toBe(false);
  writeFileSync(project.path("logs.ndjson"), JSON.stringify(await eventOf("Installed")));
  const command = ["node", `${ROOT}/node_modules/.bin/logferry`, "symbolicate", "--maps", "maps", "logs.ndjson"];
  const lines = readFileSync(project.path("src/sw.js"), "utf8").split("\n");
  expect(JSON.parse(await project.run(command)).error.stack).toContain(
    `src/sw.js:${lines.length}:${lines.at(-1)!.indexOf("Error(") + 1}`,
  );
});
