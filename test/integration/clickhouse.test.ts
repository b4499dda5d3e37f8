// The manual's recipe, from Chromium through two relays to a real server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findClickHouse } from "../../scripts/programs.mjs";
import { samples } from "../docs/pages.js";
import { server, until, withServer } from "../runtimes/support.js";
import { TestServer } from "../support/test-server.js";
import { openPage, withBrowser } from "./support/pages.js";

withServer();
withBrowser();

const EVENTS = 10_000;
const recipe = (kind: string) =>
  samples.filter((one) => one.section === "ClickHouse" && one.kind === kind).map(({ text }) => text);

async function freePort() {
  const spare = await TestServer.start();
  spare.close();
  return new URL(spare.origin).port;
}

function run(command: string, args: string[], options = {}) {
  const child = spawn(command, args, options);
  const exited = once(child, "exit");
  const stop = (signal) => (child.kill(signal), exited);
  onTestFinished(() => stop("SIGKILL"));
  return { child, stop };
}

async function database(folder: string) {
  const port = await freePort();
  writeFileSync(
    join(folder, "config.xml"),
    `<yandex><listen_host>127.0.0.1</listen_host><http_port>${port}</http_port>
    <path>${folder}/data/</path><mark_cache_size>5368709120</mark_cache_size><timezone>UTC</timezone><logger><level>error</level></logger>
    <profiles><default/></profiles><quotas><default/></quotas>
    <users><default><password/><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota></default></users></yandex>`,
  );
  const origin = `http://127.0.0.1:${port}`;
  const query = async (body: string) => {
    const answer = await fetch(origin, { method: "POST", body });
    const text = await answer.text();
    expect(answer.status, text).toBe(200);
    return text.trim();
  };
  const start = async () => {
    const running = run(findClickHouse(), [`--config-file=${folder}/config.xml`], { cwd: folder, stdio: "ignore" });
    await until(() => query("SELECT 1"));
    return running;
  };
  return { origin, query, start };
}

async function relay(file: string, origin: string) {
  const args = ["dist/cli/main.js", "relay", "--config", file, "--port=0", "--origin", server.origin];
  const running = run(process.execPath, args, { env: { ...process.env, CLICKHOUSE_URL: origin } });
  const [text] = await once(running.child.stderr, "data");
  return { ...running, url: /http:\S+logs/.exec(text)[0] };
}

/** It knows nothing of health, so requests go on reaching a relay that is dead. */
async function balancer(urls: string[], onAnswer: (status: number) => void) {
  let turn = 0;
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const onward = request(urls[method === "OPTIONS" ? 1 : turn++ % urls.length], { method, headers }, (answer) => {
      onAnswer(answer.statusCode);
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    });
    incoming.pipe(onward.on("error", () => (onAnswer(0), outgoing.destroy())));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => (proxy.close(), proxy.closeAllConnections()));
  return `http://127.0.0.1:${proxy.address().port}/logs`;
}

test("each of 10,000 events is found once, although a relay is killed and the database restarted", async () => {
  const folder = mkdtempSync(join(tmpdir(), "logferry-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const { origin, query, start } = await database(folder);
  const first = await start();
  const [create, select] = recipe("sql");
  await query(create);
  writeFileSync(join(folder, "relay.xml"), recipe("xml")[0]);
  const relays = [await relay(join(folder, "relay.xml"), origin), await relay(join(folder, "relay.xml"), origin)];
  const statuses = new Set<number>();
  const url = await balancer(
    relays.map(({ url }) => url),
    (status) => statuses.add(status),
  );

  server.files["/log4j2.xml"] = `<Configuration><AutoContext service="shop"/>
    <Appenders><Fetch name="remote" url="${url}" compression="gzip"><IndexedDbQueue/></Fetch></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="remote"/></Root></Loggers></Configuration>`;
  server.files["/"] = '<script src="/dist/logferry.loader.min.js" data-config="/log4j2.xml"></script>';
  const { page } = await openPage(server, "/");
  const log = (from: number, to: number) =>
    page.evaluate(
      ([from, to]) => {
        for (let at = from; at < to; at++) Logferry.getLogger("shop").info("event {}", at, { text: "'\t\\é" });
      },
      [from, to],
    );
  const count = async () => Number(await query("SELECT count() FROM logs"));

  await log(0, 4000);
  await until(async () => expect(await count()).toBeGreaterThan(0));
  await relays[0].stop("SIGKILL");
  await log(4000, 7000);
  await until(async () => expect([statuses.has(0), (await count()) > 4000]).toEqual([true, true]));
  await first.stop("SIGKILL");
  await log(7000, EVENTS - 1);
  await page.evaluate(() => Logferry.getLogger("shop").error("Failed", new TypeError("boom")));
  await until(() => expect(statuses).toContain(503));
  await start();
  expect(await page.evaluate(() => Logferry.flush({ timeout: 120_000 }))).toEqual({ queued: 0, dropped: 0 });

  expect(await query("SELECT count(), uniqExact(`event.id`), uniqExact(message) FROM logs FINAL")).toBe(
    `${EVENTS}\t${EVENTS}\t${EVENTS}`,
  );
  expect(await query(select)).toMatch(/^\S+Z\t\w{24}\tFailed\tTypeError: boom\\n\\tat [^\n]*$/);
});
