import { chromium } from "@playwright/test";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { chromiumOptions } from "../../browser/support/launch-options.js";
import { server, until, withServer } from "../../runtimes/support.js";
import { app, eventOf, recipe } from "./support/apps.js";

withServer();

/** Opens a page of the test's server in a Chromium that has the extension. */
async function visitWith(name: string, files: Record<string, string>) {
  const matches = ["http://127.0.0.1/*"];
  const manifest = { manifest_version: 3, name, version: "1", host_permissions: matches };
  const scripts = {
    background: { service_worker: "background.js" },
    content_scripts: [{ matches, js: ["content.js"] }],
  };
  const project = app(name, { ...files, "dist/manifest.json": { ...manifest, ...scripts } });
  const outdir = project.path("dist");
  await build({ entryPoints: [project.path("content.js"), project.path("background.js")], bundle: true, outdir });
  const context = await chromium.launchPersistentContext(project.path("profile"), {
    ...chromiumOptions,
    channel: "chromium",
    ignoreDefaultArgs: ["--disable-extensions"],
    args: [...chromiumOptions.args, `--load-extension=${outdir}`],
  });
  onTestFinished(() => context.close());
  const worker = context.serviceWorkers()[0] ?? (await context.waitForEvent("serviceworker"));
  server.files["/"] = server.files["/next"] = "<!doctype html>";
  const page = await context.newPage();
  await page.goto(server.origin);
  return { page, worker };
}

const STORED =
  "indexedDB.databases().then((all) => [...all.map(({ name }) => name), ...Object.keys(globalThis.localStorage ?? {})])";

test("a content script leaves nothing in its host page's storage, and still delivers", async () => {
  server.files["/c.json"] = JSON.stringify({
    Configuration: {
      Appenders: { Fetch: { name: "out", url: "/logs", IndexedDbQueue: {} }, IndexedDB: { name: "history" } },
      Loggers: { Root: { level: "info", AppenderRef: [{ ref: "out" }, { ref: "history" }] } },
    },
  });
  server.behaviour = { status: 429, headers: { "retry-after": "1" } };
  const { page } = await visitWith("extension-alone", {
    "background.js": "",
    "content.js": `import { configureFrom, getLogger } from "logferry";
      configureFrom("/c.json"); getLogger("content").info("At {}", location.pathname);`,
  });
  await until(() => expect(server.requests).not.toEqual([]));
  await page.goto(`${server.origin}/next`);
  server.behaviour = 204;
  await eventOf("At /next");
  expect(await page.evaluate(STORED)).toEqual([]);
});

test("through the extension's own worker, its events are stored there and delivered", async () => {
  const files = recipe("A browser extension");
  files["background.js"] = files["background.js"].replace("https://logs.example.com", server.origin);
  const { page, worker } = await visitWith("extension", files);
  expect(await eventOf("Injected")).toMatchObject({ logger: "content", level: "INFO" });
  expect([await page.evaluate(STORED), await worker.evaluate(STORED)]).toEqual([[], ["logferry"]]);
});
