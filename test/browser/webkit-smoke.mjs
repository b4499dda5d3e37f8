// Drives WebKitGTK by plain WebDriver, since Playwright cannot. Run it under a display, such as xvfb-run gives.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TestServer } from "../support/test-server.js";
import { EXPECTED, mappedFrames, RUN, serveShop } from "./origin/minified-shop.js";

async function until(what, condition) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(100)) {
    if (
      await Promise.resolve()
        .then(condition)
        .catch(() => false)
    )
      return;
  }
  throw new Error(`WebKit: timed out waiting until ${what}`);
}

const server = await TestServer.start();
server.files = {
  "/script": '<!doctype html><script src="/dist/logferry.min.js" data-config="/log4j2.xml"></script>',
  "/esm":
    '<!doctype html><script type="module">import { configureFrom } from "/dist/browser/index.js"; configureFrom("/log4j2.xml")</script>',
  "/log4j2.xml": `<Configuration>
    <Appenders><Fetch name="remote" url="/logs"><IndexedDbQueue/></Fetch></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="remote"/></Root></Loggers>
  </Configuration>`,
};

const spare = await TestServer.start();
spare.close();
// The sandbox needs user namespaces, which containers seldom allow. The browser loads only this test's pages.
const env = { ...process.env, WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1" };
const driver = spawn("WebKitWebDriver", [`--port=${new URL(spare.origin).port}`, "--host=127.0.0.1"], {
  env,
  stdio: "ignore",
});

async function command(path, body, method = body ? "POST" : "GET") {
  const response = await fetch(spare.origin + path, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${path}: ${value.error} ${value.message}`);
  return value;
}

let session;
try {
  await until("the driver answers", () => command("/status"));
  session = `/session/${(await command("/session", { capabilities: {} })).sessionId}`;
  const evaluate = (script) => command(`${session}/execute/sync`, { script, args: [] });

  server.behaviour = "down";
  await command(`${session}/url`, { url: `${server.origin}/script` });
  await evaluate('for (let at = 0; at < 200; at++) Logferry.getLogger("app").info("event {}", at, new Error("boom"))');
  await until("an attempt has failed", () =>
    evaluate('return Logferry.getContext().getAppender("remote").getCounts().lastError'),
  );

  await command(`${session}/url`, { url: "about:blank" });
  server.behaviour = 204;
  await command(`${session}/url`, { url: `${server.origin}/esm` });
  await until("the events have arrived", () => server.events.length >= 200);
  assert.deepEqual(
    server.messages,
    Array.from({ length: 200 }, (_, at) => `event ${at}`),
  );
  assert.equal(server.events[0].error.message, "boom");
  console.log("WebKit: 200 events logged during an outage arrived on the next visit.");

  const loader = "dist/logferry.loader.min.js";
  const integrity = `sha256-${createHash("sha256").update(readFileSync(loader)).digest("base64")}`;
  const part = JSON.parse(readFileSync("dist/logferry.precache.json")).find((file) => file.endsWith("/stored.min.js"));
  const pageWith = (
    attributes,
    message,
  ) => `<!doctype html><script src="/${loader}" data-config="/log4j2.xml" ${attributes}></script>
    <script>Logferry.getLogger().info("${message}")</script>`;
  server.files["/checked"] = pageWith(`integrity="${integrity}"`, "checked");
  server.files[`/dist/${part}`] = `globalThis.wasChanged = true;${readFileSync(`dist/${part}`)}`;
  await command(`${session}/url`, { url: `${server.origin}/checked` });
  const hasRun = () => evaluate("return !!globalThis.wasChanged");
  await until(
    "the part is tried again",
    async () => server.fetched.filter((path) => path.endsWith(part)).length > 1 || hasRun(),
  );
  assert.equal(await hasRun(), false);
  delete server.files[`/dist/${part}`];
  await until("the true part has come", () => server.messages.includes("checked"));
  server.files["/loader"] = pageWith("", "unchecked");
  await command(`${session}/url`, { url: `${server.origin}/loader` });
  await until("the loader delivers without integrity", () => server.messages.includes("unchecked"));
  console.log("WebKit: the loader ran its parts, and refused one that was changed.");

  const folder = resolve("test-results/webkit-shop");
  rmSync(folder, { recursive: true, force: true });
  await serveShop(server, folder, "esbuild");
  await command(`${session}/url`, { url: `${server.origin}/shop` });
  await until("the shop has thrown", () => evaluate(`${RUN}; return true`));
  await until("its error has arrived", () => server.messages.includes("Failed"));
  assert.deepEqual(mappedFrames(server.events.at(-1), folder), EXPECTED);
  console.log("WebKit: the stack of a minified build was mapped to its source.");
} finally {
  if (session) await command(session, undefined, "DELETE").catch(() => undefined);
  driver.kill();
  server.close();
}
