import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import express from "express";
import { configureFrom, flush, getLogger } from "logferry";
import { expect, onTestFinished, test } from "vitest";
import { isolateLogging } from "../../support/set-up.js";
import { PATIENTLY, serve } from "../support/file-server.js";
import { root, xml } from "../support/samples.js";

isolateLogging();

test("Express's static files answer a poll with 304, and a change still arrives", async () => {
  const folder = mkdtempSync(join(tmpdir(), "logferry-"));
  const publish = (level: string) =>
    writeFileSync(join(folder, "log4j2.xml"), xml({ attributes: 'monitorInterval="100ms"', loggers: root(level) }));
  const statuses: number[] = [];
  const app = express().use((_, response, next) => {
    response.on("finish", () => statuses.push(response.statusCode));
    next();
  });
  const server = app.use(express.static(folder)).listen(0, "127.0.0.1");
  onTestFinished(() => (server.close().closeAllConnections(), rmSync(folder, { recursive: true })));
  await new Promise((resolve) => server.once("listening", resolve));
  publish("info");
  await configureFrom(`http://127.0.0.1:${server.address().port}/log4j2.xml`);
  await expect.poll(() => statuses.length, PATIENTLY).toBeGreaterThan(2);
  expect(statuses.slice(0, 3)).toEqual([200, 304, 304]);
  publish("debug");
  await expect.poll(() => getLogger("app").level.name, PATIENTLY).toBe("DEBUG");
});

test("a redirected file's URLs are relative to the address that was asked for", async () => {
  const body = xml({ appenders: '<Fetch name="out" url="logs"/>' });
  const store = await serve({ "/v2/log4j2.xml": { body } });
  const site = await serve({
    "/shop/log4j2.xml": { status: 302, headers: { location: `${store.origin}/v2/log4j2.xml` } },
    "/shop/logs": { status: 204 },
  });
  const { problems } = await configureFrom(`${site.origin}/shop/log4j2.xml`, { allowedOrigins: [site.origin] });
  getLogger("app").info("one");
  await flush();
  expect([problems, site.requests.at(-1)?.url, store.requests.length]).toEqual([[], "/shop/logs", 1]);
});
