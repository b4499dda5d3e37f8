import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { contents, folder, put, withFolder } from "../unit/support/folder.js";
import { DENO, execute, scriptFile, SERVERS } from "./support.js";

withFolder();

const program = (rest: string, { ending = "gz", pattern = "a-%i", more = "" } = {}) =>
  scriptFile(`import fs from "node:fs";
  import { configure, defaultRolloverStrategy, flush, getLogger, rollingFileAppender, sizeBasedTriggeringPolicy } from "logferry";
  const file = rollingFileAppender({
    fileName: "${folder}/z.log",
    filePattern: "${folder}/${pattern}.${ending}",
    policies: [sizeBasedTriggeringPolicy({ size: 1 })],
    ${more}
  });
  configure({ root: { level: "info", appenders: [file] } });
  const log = (...messages) => messages.forEach((message) => getLogger("app").info(message));
  ${rest}`);

test("a compression that the exit overtakes makes no file afterwards", async () => {
  execFileSync("mkfifo", [`${folder}/gate`]);
  // The only thread for files waits at the gate, so whatever it is asked to do happens after the exit's own work.
  const script = program(`fs.open("${folder}/gate", "r", () => {});
    process.on("exit", () => fs.openSync("${folder}/gate", "w"));
    log("one", "two");
    setImmediate(() => process.exit());`);
  await execute([process.execPath, script], { UV_THREADPOOL_SIZE: "1" });
  expect(contents()).toEqual({ "a-1.gz": "one\n", "z.log": "two\n" });
});

test.each(["gz", "zip"])("nor does it fail, if Deno goes on after an uncaught error: %s", async (ending) => {
  const script = program(
    `addEventListener("error", (event) => event.preventDefault());
    log("one", "two");
    await null;
    reportError(new Error("survived"));
    await flush();`,
    { ending },
  );
  const { code, stderr } = await execute([...DENO, "--allow-read", "--allow-write", script]);
  expect([code, stderr, Object.keys(contents()).sort()]).toEqual([0, "", [`a-1.${ending}`, "z.log"]]);
});

test.each(SERVERS)(
  "%s: an archive that fails at the exit leaves its lines, and no partial copy",
  async (_, runtime) => {
    put("old");
    await execute([...runtime, program('log("one", "two"); process.exit();', { pattern: "old/a-%i" })]);
    const left = Object.entries(contents()).filter(([name]) => name.includes(".rolling"));
    expect(left).toEqual([[expect.stringMatching(/\.rolling$/), "one\n"]]);
  },
);

test("a file that is first opened during the exit finishes what an earlier process left", async () => {
  put("z.log.1900000000000-7.rolling", "old\n");
  await execute([
    process.execPath,
    program('process.on("exit", () => log("last"));', { more: "createOnDemand: true" }),
  ]);
  expect(contents()).toEqual({ "a-1.gz": "old\n", "z.log": "last\n" });
});

test.each(SERVERS)("%s: an action that hangs neither keeps the process nor costs an archive", async (_, runtime) => {
  const more = "strategy: defaultRolloverStrategy({ actions: [{ execute: () => new Promise(() => {}) }] })";
  const { code } = await execute([...runtime, program('log("one", "two", "three");', { more })]);
  expect([code, contents()]).toEqual([0, { "a-1.gz": "one\n", "a-2.gz": "two\n", "z.log": "three\n" }]);
});
