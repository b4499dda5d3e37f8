// Users' transports and stores, as a process ends.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { execute, numbered, scriptFile, SERVERS } from "./support.js";

const program = (send: string, queue: string, rest: string) =>
  scriptFile(`import * as fs from "node:fs";
    import process from "node:process";
    import { configure, defineDeliveringAppender, getLogger, keyValueQueue } from "logferry";
    import { withReceipt } from "logferry/relay";
    const own = defineDeliveringAppender({ name: "Own", create: () => ({ destination: "own", send: ${send} }) });
    configure({ root: { level: "info", appenders: [own({ queue: ${queue} })] } });
    ${rest}`);

const HANGS = "() => new Promise(() => {})";
const PRINTS = `({ records }) => (records.forEach((line) => console.log(JSON.parse(line).message)), { outcome: "delivered" })`;

describe.each(SERVERS)("on %s", (_, command) => {
  test("withReceipt keeps a process alive until its time is up", async () => {
    const rest = 'console.log((await withReceipt(() => getLogger().info("Paid"), { timeout: 200 })).outcome)';
    expect(await execute([...command, program(HANGS, "undefined", rest)])).toMatchObject({
      code: 0,
      stdout: "retry\n",
    });
  });

  test("a synchronous store keeps events through process.exit, and the next run sends them as it ends", async () => {
    const folder = mkdtempSync(join(tmpdir(), "logferry-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = `${JSON.stringify(folder)} + "/" + encodeURIComponent(key)`;
    const queue = `keyValueQueue({ store: {
      get: (key) => fs.readFileSync(${path}, "utf8"),
      set: (key, text) => fs.writeFileSync(${path}, text),
      delete: (key) => fs.rmSync(${path}, { force: true }),
      keys: () => fs.readdirSync(${JSON.stringify(folder)}).map(decodeURIComponent),
    } })`;
    const exits = 'for (let at = 0; at < 20; at++) getLogger().info("event {}", at); process.exit(0);';
    expect(await execute([...command, program(HANGS, queue, exits)])).toEqual({ code: 0, stdout: "", stderr: "" });
    const { stdout } = await execute([...command, program(PRINTS, queue, 'getLogger().info("later");')]);
    expect([stdout.trim().split("\n"), readdirSync(folder)]).toEqual([[...numbered(20), "later"], []]);
  });
});
