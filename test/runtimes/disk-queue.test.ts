import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, truncateSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { contents, folder, put, withFolder } from "../unit/support/folder.js";
import { DENO, execute, numbered, QUIET, scriptFile, SERVERS, server, until, withServer } from "./support.js";

withFolder();
withServer();

const program = (rest: string, attributes = "") =>
  scriptFile(`import { configureFrom, flush, getLogger, shutdown } from "logferry";
  await configureFrom({ text: \`<Configuration><Appenders><Fetch name="f" url="${server.origin}/logs">
    <DiskQueue directory="${folder}/queue" ${attributes}/></Fetch></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="f"/></Root></Loggers></Configuration>\` });
  const log = (count, prefix = "event") => { for (let at = 0; at < count; at++) getLogger("app").info(prefix + " {}", at); };
  ${rest}`);
const KILL = 'process.kill(process.pid, "SIGKILL");';

describe.each(SERVERS)("%s", (_, runtime) => {
  const run = (rest: string, attributes?: string) => execute([...runtime, program(rest, attributes)]);

  test.each([
    ["process.exit()", "process.exit();"],
    ["an uncaught error", 'throw new Error("crash");'],
    ["SIGKILL", KILL],
  ])("events outlive %s straight after the call, and the next start delivers them", async (_, end) => {
    await run(`log(600); ${end}`);
    expect(server.received).toEqual([]);
    expect(await run("")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(server.received.map(({ message }) => message)).toEqual(numbered(600));
    expect(contents()).toEqual({});
  });

  test("events outlive a process that is killed while it sends them", async () => {
    server.behaviour = "hang";
    const child = spawn(runtime[0], [...runtime.slice(1), program("log(600); await flush();")], {
      env: { ...process.env, ...QUIET },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    await until(() => expect(server.requests).not.toEqual([]));
    child.kill("SIGKILL");
    await once(child, "exit");
    server.behaviour = 204;
    await run("await flush();");
    expect(server.messages.sort()).toEqual(numbered(600).sort());
  });

  test("processes share a folder, with each other and with what earlier ones left", async () => {
    await run('log(3000, "old"); process.exit();');
    const names = ["a", "b", "c"];
    await Promise.all(
      names.map((name) =>
        run(
          `for (let at = 0; at < 10; at++) { log(100, "${name}" + at); await new Promise((go) => setTimeout(go, 30)); }`,
        ),
      ),
    );
    await run("await flush();");
    expect([new Set(server.messages).size, server.reportedDrops, contents()]).toEqual([6000, 0, {}]);
  });
});

const node = (rest: string, attributes?: string) => execute([process.execPath, program(rest, attributes)]);

test("a torn last write costs only itself, and is counted", async () => {
  await node(`log(10); ${KILL}`);
  const [[name, text]] = Object.entries(contents());
  truncateSync(`${folder}/${name}`, text.length - 20);
  await node("await flush();");
  expect([server.messages, server.reportedDrops]).toEqual([numbered(9), 1]);
  expect(server.reportedReasons).toEqual({ damaged: 1 });
});

test("it keeps the newest events that fit, and the next process reports the rest", async () => {
  await node("log(5000); process.exit();", 'maxSize="64KB"');
  expect(Object.values(contents()).join("").length).toBeLessThanOrEqual(64 * 1024);
  await node("await flush();", 'maxSize="64KB"');
  expect(server.messages.length).toBeGreaterThan(200);
  expect(server.messages).toEqual(numbered(5000).slice(server.reportedDrops));
});

test("events beyond maxAge are dropped, and counted", async () => {
  await node("log(5); process.exit();");
  await node('log(1, "new"); await flush();', 'maxAge="20ms"').then(() => node("await flush();"));
  expect(server.messages.filter((message) => message.startsWith("event"))).toEqual([]);
  expect(server.reportedDrops + server.messages.length).toBe(6);
});

test.skipIf(process.platform !== "linux")(
  "when the disk takes no more, events go from memory, with one warning",
  async () => {
    const { code, stderr } = await execute([
      "sh",
      "-c",
      `trap "" XFSZ; ulimit -f 0; exec "$0" "$1"`,
      process.execPath,
      program("log(300);"),
    ]);
    expect([code, server.messages]).toEqual([0, numbered(300)]);
    expect(stderr).toMatch(/^logferry: DiskQueue cannot write \(EFBIG.*\n$/);
  },
);

test("format 1 is read, and the files of another version are left alone", async () => {
  await node("log(1); process.exit();");
  const [, destination] = readdirSync(`${folder}/queue`)[0].split(".");
  const id = `${(Date.now() * 100).toString(36).padStart(10, "0")}-abc`;
  const text = '{"contentType":"application/x-ndjson"}\n"{\\"id\\":\\"x-1\\",\\"message\\":\\"stored\\"}\\n"\n';
  put(`queue/logferry-1.${destination}.${id}.1.${text.length}.ready`, text);
  const later = `queue/logferry-2.${destination}.${id}.1.5.ready`;
  put(later, "later");
  await node("await flush();");
  expect([server.messages, contents()]).toEqual([["event 0", "stored"], { [later]: "later" }]);
});

test("a relay answers for events that are on disk, though its back end is down", async () => {
  server.behaviour = 503;
  const { stdout } = await node(`const { createRelay } = await import("logferry/relay");
    const { status } = await createRelay()(new Request("http://127.0.0.1/logs", { method: "POST", body: '{"id":"a-1","message":"relayed"}' }));
    console.log(status); ${KILL}`);
  server.behaviour = 204;
  await node("await flush();");
  expect([stdout, server.messages]).toEqual(["204\n", ["relayed"]]);
});

test("the server's own events do not push out what a relay has answered for", async () => {
  server.behaviour = 503;
  const relaying = `const relay = (await import("logferry/relay")).createRelay();
    const post = (at) => relay(new Request("http://127.0.0.1/logs", { method: "POST", body: '{"message":"relayed ' + at + '"}' }));
    for (let at = 0; at < 100; at++) if ((await post(at)).status !== 204) throw new Error("refused");
    log(2000); process.exit();`;
  expect((await node(relaying, 'maxSize="64KB"')).code).toBe(0);
  await node('log(2000, "after a restart"); process.exit();', 'maxSize="64KB"');
  server.behaviour = 204;
  await node("await flush();", 'maxSize="64KB"');
  expect(server.messages.slice(0, 100)).toEqual(numbered(100).map((text) => text.replace("event", "relayed")));
  expect(server.messages.length + server.reportedDrops).toBe(4100);
});

test("what did not fit is still reported after kills during an outage", async () => {
  server.behaviour = 503;
  for (const name of ["a", "b"])
    await node(`log(2000, "${name}"); await flush({ timeout: 300 }); ${KILL}`, 'maxSize="64KB"');
  server.behaviour = 204;
  await node("await flush();", 'maxSize="64KB"');
  expect([server.messages.length + server.reportedDrops, contents()]).toEqual([4000, {}]);
});

test("Deno without the permission says which it needs, and delivers from memory", async () => {
  const { stderr } = await execute([...DENO, "--allow-net=127.0.0.1", program("log(3);")]);
  expect(stderr).toContain("Run with --allow-read and --allow-write");
  expect(server.messages).toEqual(numbered(3));
});
