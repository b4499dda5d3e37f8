import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { contents, folder, put, withFolder } from "../unit/support/folder.js";
import { execute, numbered, QUIET, scriptFile, SERVERS, startWorker, withServer } from "./support.js";

withFolder();
withServer();

const LINES = '<PatternLayout pattern="%m%n"/>';
const fileWith = (appender: string) =>
  `<Configuration><Appenders>${appender}</Appenders><Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;
const program = (appender: string, rest: string) =>
  scriptFile(`import { configureFrom, flush, getLogger, shutdown } from "logferry";
  await configureFrom({ text: ${JSON.stringify(fileWith(appender))} });
  const log = (count) => { for (let at = 0; at < count; at++) getLogger("app").info("event {}", at); };
  ${rest}`);
const asText = (count: number) => `${numbered(count).join("\n")}\n`;
const rolling = (attributes = "") =>
  `<RollingFile name="out" fileName="${folder}/z.log" filePattern="${folder}/a-%02i.log.gz" ${attributes}>${LINES}
  <SizeBasedTriggeringPolicy size="2KB"/><DefaultRolloverStrategy fileIndex="nomax"/></RollingFile>`;

describe.each(SERVERS)("%s", (_, runtime) => {
  const CONSOLE = `<Console name="out">${LINES}</Console>`;
  /** Through a shell, standard output is a true pipe. */
  const piped = (script: string, reader: string) =>
    execute(["bash", "-c", `set -o pipefail; "$@" | ${reader}`, "-", ...runtime, script]);

  test.each(["flush", "shutdown"])("%s waits for a slow reader", async (name) => {
    const { stdout } = await piped(
      program(CONSOLE, `log(20000); await ${name}(); process.exit();`),
      "(sleep 1.5; cat)",
    );
    expect(stdout.length).toBe(asText(20_000).length);
  });

  test("shutdown waits for a slow parent process", async () => {
    const child = spawn(
      runtime[0],
      [...runtime.slice(1), program(CONSOLE, "log(50000); await shutdown(); process.exit();")],
      { env: { ...process.env, ...QUIET } },
    );
    const closed = once(child, "close");
    await once(child.stdout, "readable");
    await sleep(500);
    expect((await text(child.stdout)).length).toBe(asText(50_000).length);
    await closed;
  });

  test("a closed pipe does not end the application", async () => {
    const rest =
      'for (let at = 0; at < 10; at++) { log(2000); await new Promise((go) => setTimeout(go, 20)); } await shutdown(); console.error("went on");';
    const { code, stdout, stderr } = await piped(program(CONSOLE, rest), "head -1");
    expect([code, stdout]).toEqual([0, "event 0\n"]);
    expect(stderr).toMatch(/went on\n$/);
  });

  test.each([
    ['target="SYSTEM_OUT"', "a\nb\n", ""],
    ['target="SYSTEM_ERR"', "", "a\nb\n"],
    ["", "a\n", "b\n"],
  ])("a Console with %j", async (target, stdout, stderr) => {
    const script = program(
      `<Console name="out" ${target}>${LINES}</Console>`,
      'getLogger().info("a"); getLogger().error("b");',
    );
    expect(await execute([...runtime, script])).toEqual({ code: 0, stdout, stderr });
  });

  test.each(["", "process.exit();", 'throw new Error("crash");'])(
    "buffers and archives are finished at the end: %s",
    async (end) => {
      await execute([...runtime, program(rolling('immediateFlush="false"'), `log(1000); ${end}`)]);
      const files = Object.entries(contents()).sort();
      expect(files.map(([name]) => name)).toEqual([
        "a-01.log.gz",
        "a-02.log.gz",
        "a-03.log.gz",
        "a-04.log.gz",
        "z.log",
      ]);
      expect(files.map(([, lines]) => lines).join("")).toBe(asText(1000));
    },
  );

  test("processes that append to one File split no line", async () => {
    const script = program(
      `<File name="out" fileName="${folder}/a.log" immediateFlush="false">${LINES}</File>`,
      "log(20000);",
    );
    await Promise.all([1, 2].map(() => execute([...runtime, script])));
    expect(contents()["a.log"].split("\n").sort().join()).toBe(asText(20_000).repeat(2).split("\n").sort().join());
  });
});

test("check touches nothing on disk", async () => {
  put("z.log", "old\n", 0);
  const appenders = `${rolling('append="false"').replace(/<Size[^]*\/>/, `<OnStartupTriggeringPolicy/><DefaultRolloverStrategy><Delete basePath="${folder}"><IfFileName glob="*"/></Delete></DefaultRolloverStrategy>`)}
    <File name="new" fileName="${folder}/new/a.log"/><Fetch name="f" url="http://127.0.0.1:1/"><DiskQueue directory="${folder}"/></Fetch>`;
  const expired = put("logferry-1.abc.0000000001-abc.1.1.ready").slice(folder.length + 1);
  const { code } = await execute([
    process.execPath,
    "dist/cli/main.js",
    "check",
    "--runtime",
    "node",
    scriptFile(fileWith(appenders), "xml"),
  ]);
  expect([code, contents()]).toEqual([0, { "z.log": "old\n", [expired]: "" }]);
});

test("in a Worker, file appenders give one warning, and the rest works", async () => {
  const file = fileWith(`${rolling()}<File name="f" fileName="b.log"/><Console name="c">${LINES}</Console>`).replace(
    "</Root>",
    '<AppenderRef ref="f"/><AppenderRef ref="c"/></Root>',
  );
  const { get, printed } = await startWorker(`import { configureFrom, getLogger } from "logferry";
    export default { async fetch() {
      const { problems } = await configureFrom({ text: ${JSON.stringify(file)} });
      getLogger().info("event");
      return Response.json(problems);
    } };`);
  expect(await get()).toBe("[]");
  await expect
    .poll(() => printed.map(({ message }) => message))
    .toEqual([expect.stringContaining("There is no disk here"), "event"]);
});
