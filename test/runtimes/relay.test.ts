import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { DENO, execute, QUIET, scriptFile, server, startWorker, until, withServer } from "./support.js";

withServer();

const fileFor = (url: string) =>
  `<Configuration><Appenders><Fetch name="f" url="${url}"/></Appenders><Loggers><Root level="info"><AppenderRef ref="f"/></Root></Loggers></Configuration>`;
const line = (id: string, more = {}) => `${JSON.stringify({ id, message: id, ...more })}\n`;
const RELAY = [process.execPath, "dist/cli/main.js", "relay", "--port=0"];

async function start([command, ...args]: string[]) {
  const child = spawn(command, args, { env: { ...process.env, ...QUIET } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
  await until(() => expect(printed).toMatch(/http:\/\/127.0.0.1:\d+/));
  return { child, url: `${/http:\/\/127.0.0.1:\d+/.exec(printed)[0]}/logs` };
}

const program = (rest: string) =>
  scriptFile(`import { configureFrom } from "logferry";
  import { createRelay, toNodeListener } from "logferry/relay";
  configureFrom("${server.origin}/log4j2.xml");
  ${rest}`);
const LISTEN = '.listen(0, "127.0.0.1", function () { console.log("http://127.0.0.1:" + this.address().port); })';

const worker = async (handler: string) => {
  const { worker } = await startWorker(`import { Hono } from "hono";
    import { withLogging } from "logferry/workers";
    import { createRelay } from "logferry/relay";
    const relay = createRelay();
    export default withLogging(${handler}, { config: "${server.origin}/log4j2.xml" });`);
  return { url: `${await worker.ready}logs` };
};

const HOSTS = {
  "the command": () => start([...RELAY, "--config", scriptFile(fileFor(`${server.origin}/logs`), "xml")]),
  Express: () =>
    start([
      process.execPath,
      program(
        `import express from "express"; express().use(express.json(), express.text({ type: "text/x-parsed" })).all("/logs", toNodeListener(createRelay()))${LISTEN}`,
      ),
    ]),
  Bun: () =>
    start([
      "node_modules/.bin/bun",
      program('console.log(Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: createRelay() }).url.href)'),
    ]),
  Deno: () =>
    start([...DENO, "--allow-net=127.0.0.1", program('Deno.serve({ port: 0, hostname: "127.0.0.1" }, createRelay())')]),
  "a Worker": () => worker("{ fetch: relay }"),
  "Hono in a Worker": () => worker('{ fetch: new Hono().all("/logs", (c) => relay(c.req.raw)).fetch }'),
};

test.each(Object.keys(HOSTS))("in %s, it answers for the back end, and keeps to its limits", async (host) => {
  server.files["/log4j2.xml"] = fileFor("/logs");
  const { url } = await HOSTS[host]();
  const post = async (body, headers = {}) => (await fetch(url, { method: "POST", body, headers })).status;
  const answers = [
    post(line("a")),
    post(gzipSync(line("b")), { "content-encoding": "gzip" }),
    post(`[${line("c")}]`, { "content-type": "application/json" }),
    post(line("d"), { "content-type": "text/x-parsed" }),
  ];
  expect([await Promise.all(answers), server.messages.sort()]).toEqual([Array(4).fill(204), ["a", "b", "c", "d"]]);
  server.behaviour = 500;
  expect(await post(line("e"))).toBe(503);
  expect(await post(gzipSync(Buffer.alloc(300_000_000)), { "content-encoding": "gzip" })).toBe(413);
  expect(await post("x".repeat(2_200_000))).toBe(413);
});

test("the command takes a hook and maps, and answers what is under way when it is told to stop", async () => {
  const { code, map } = transformSync("export function pay() { charge(); }", {
    minify: true,
    sourcemap: true,
    sourcefile: "pay.js",
  });
  const maps = `${scriptFile("")}-maps`;
  mkdirSync(maps);
  writeFileSync(`${maps}/app.js.map`, map);
  const hook = scriptFile('export default ({ headers }) => ({ user: headers.get("x-user") })');
  const { url, child } = await start([
    ...RELAY,
    "--config",
    scriptFile(fileFor(`${server.origin}/logs`), "xml"),
    "--maps",
    maps,
    "--authorize",
    hook,
  ]);
  server.behaviour = () => (child.kill(), new Promise((resolve) => setTimeout(resolve, 300, 204)));
  const error = { name: "Error", message: "", stack: `t@/app.js:1:${code.indexOf("charge") + 1}` };
  const [answer, [exit]] = await Promise.all([
    fetch(url, { method: "POST", body: line("a", { error }), headers: { "x-user": "ana" } }),
    once(child, "exit"),
  ]);
  expect([answer.status, exit, server.events]).toMatchObject([
    204,
    0,
    [{ context: { user: "ana" }, error: { stack: "pay@pay.js:1:25" } }],
  ]);
});

test("the command does not start with a file that has problems", async () => {
  const { code, stderr } = await execute([...RELAY, "--config", scriptFile(fileFor("ftp://wrong"), "xml")]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/xml:1:\d+: url of <Fetch>[^]*not started/)]);
});

test("on Bun, each address has a rate limit of its own", async () => {
  server.files["/log4j2.xml"] = fileFor("/logs");
  const serving = 'Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: createRelay({ maxRequestsPerMinute: 1 }) })';
  const { url } = await start(["node_modules/.bin/bun", program(`console.log(${serving}.url.href)`)]);
  const statuses = [];
  for (const localAddress of ["127.0.0.1", "127.0.0.1", "127.0.0.2"]) {
    const [answer] = await once(request(url, { method: "POST", localAddress }).end(line("a")), "response");
    statuses.push(answer.resume().statusCode);
  }
  expect(statuses).toEqual([204, 429, 204]);
});
