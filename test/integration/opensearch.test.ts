// Against a real server, if OPENSEARCH_HOME names an installation.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { execute, scriptFile, server, withServer } from "../runtimes/support.js";
import { TestServer } from "../support/test-server.js";

withServer();

const HOME = process.env.OPENSEARCH_HOME;
const NOBODY = 65534;

async function startOpenSearch() {
  const folder = mkdtempSync(join(tmpdir(), "logferry-"));
  const spare = await TestServer.start();
  spare.close();
  // It writes to its own folder, and refuses to run as root.
  cpSync(HOME, folder, { recursive: true });
  mkdirSync(`${folder}/plugins`, { recursive: true });
  writeFileSync(
    `${folder}/config/opensearch.yml`,
    `{ network.host: 127.0.0.1, http.port: ${new URL(spare.origin).port}, transport.port: 0, discovery.type: single-node, cluster.routing.allocation.disk.threshold_enabled: false }`,
  );
  for (const name of ["", ...readdirSync(folder, { recursive: true })]) chmodSync(join(folder, name), 0o777);
  const env = { ...process.env, OPENSEARCH_HOME: folder, OPENSEARCH_JAVA_OPTS: "-Xms512m -Xmx512m" };
  const user = process.getuid() ? {} : { uid: NOBODY, gid: NOBODY };
  const child = spawn(`${folder}/bin/opensearch`, { cwd: folder, env, stdio: "ignore", ...user });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
    rmSync(folder, { recursive: true });
  });
  const ask = async (path: string, method = "GET", body?: object) => {
    const answer = await fetch(spare.origin + path, {
      method,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    expect(answer.status).toBe(200);
    return answer.json();
  };
  await vi.waitFor(() => ask("/_cluster/health?wait_for_status=yellow"), { timeout: 240_000, interval: 500 });
  return { origin: spare.origin, ask };
}

test.skipIf(!HOME)(
  "OpenSearch stores each event once although an answer is lost, and a refusal is counted",
  async () => {
    const { origin, ask } = await startOpenSearch();
    await ask("/logs", "PUT", { mappings: { properties: { "logferry.fields.total": { type: "long" } } } });
    const statuses = new Set<number>();
    server.behaviour = async ({ body, headers }) => {
      const answer = await fetch(`${origin}/_bulk`, {
        method: "POST",
        headers: { "content-type": headers["content-type"] },
        body,
      });
      const result = await answer.json();
      const isFirst = !statuses.size;
      for (const { create } of result.items) statuses.add(create.status);
      return isFirst ? "lose-answer" : { status: answer.status, body: JSON.stringify(result) };
    };
    const { stdout } = await execute([
      process.execPath,
      scriptFile(`import { configureFrom, flush, getLogger } from "logferry";
    await configureFrom({ text: \`<Configuration><AutoContext service="shop"/><Appenders>
      <Fetch name="f" url="${server.origin}/logs"><ElasticsearchLayout index="logs"/></Fetch></Appenders>
      <Loggers><Root level="info"><AppenderRef ref="f"/></Root></Loggers></Configuration>\` });
    for (let at = 0; at < 1000; at++) getLogger("shop").info("event {}", at, { total: at === 700 ? "many" : at });
    getLogger("shop").error("Failed", new TypeError("boom"));
    while ((await flush({ timeout: 30_000 })).queued);
    console.log(JSON.stringify(await flush()));`),
    ]);
    expect([JSON.parse(stdout), [...statuses].sort()]).toEqual([{ queued: 0, dropped: 1 }, [201, 400, 409]]);
    await ask("/logs/_refresh", "POST");
    expect((await ask("/logs/_count?q=log.logger:shop")).count).toBe(1000);
    const { hits } = await ask("/logs/_search?q=log.level:ERROR");
    expect(JSON.stringify(hits.hits.map(({ _source }) => _source))).toMatch(/"Failed".*TypeError: boom/);
  },
);
