import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { execute, numbered, server, until } from "../../runtimes/support.js";
import { openPage, withBrowser } from "../support/pages.js";
import { inPackage, inProject, tool } from "../support/project.js";

const inExample = (...path: string[]) => inProject("plugin-package", ...path);
const importBuilt = (path: string) => import(pathToFileURL(inExample("build", path)).href);

/** These only carry data to the element around them. */
const STRUCTURE =
  /^(appenderRef|configuration|customLevel|failovers|keyValuePair|patternMatch|property|replace|route)$/;

const CONTEXT = "{region=eu, release=2.4.0, user=ana}";
const STDOUT = [
  `TRACE shop.cart ${CONTEXT} - -> pay(7)`,
  `INFO  shop.cart ${CONTEXT} - Card ************1111 paid order 7 #billing {tags=[billing]}`,
  `INFO  shop.cart ${CONTEXT} - Packed {items=[cup, pot, tray, [1 more]]}`,
  `TRACE shop.cart ${CONTEXT} - <- true`,
  `INFO  private ${CONTEXT} - Signed in as [#***************0000f]`,
  `DEBUG shop.db ${CONTEXT} - begin`,
  `DEBUG shop.db ${CONTEXT} - insert`,
  'The audit channel has "ERROR","deadlock"',
  "The recording has 1 line, and the archives were jobs-10.log,jobs-20.log,jobs-20.log",
  "The wire channel has the bytes 0,0,0,5,100,114,97,119,110",
  "LineFactory wrote INFO shop.cart: Goodbye, ana",
];
const STDERR = [
  `WARN  shop.cart ${CONTEXT} - The printer is busy`,
  `WARN  shop.cart ${CONTEXT} - The printer is busy`,
  `!!!!! shop.db ${CONTEXT} - deadlock`,
  `!!!!! bus ${CONTEXT} - Saw a failure`,
];

const socketFile = (url: string, queue: string) => `<Configuration>
  <Appenders><WebSocket name="socket" url="${url}" batchSize="50">${queue}</WebSocket></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="socket"/></Root></Loggers>
</Configuration>`;
const FROM_FILE = (url: string) =>
  `await logferry.configureFrom("/socket.xml", { plugins: own.plugins, onError: "throw", allowedOrigins: ["${url}"] })`;
const IN_CODE = (url: string) =>
  `logferry.configure({ root: { level: "info", appenders: [own.webSocketAppender({ url: "${url}", batchSize: 50, queue: own.localStorageQueue() })] } })`;

/** Stores four batches and cuts the connection before the last one's receipt, then stores four more, and then stalls. */
async function startCollector() {
  const { collect } = await importBuilt("src/collector.js");
  const sockets = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => sockets.close());
  await new Promise((resolve) => sockets.on("listening", resolve));
  const url = `ws://127.0.0.1:${(sockets.address() as AddressInfo).port}`;
  const state = { url, records: [], batches: 0, connections: 0, stallsAfter: 8 };
  sockets.on("connection", (connection) => {
    state.connections++;
    collect(connection, (records) => {
      if (++state.batches > state.stallsAfter) return new Promise(() => undefined);
      state.records.push(...records);
      if (state.batches === 4) connection.terminate();
    });
  });
  return state;
}

describe("the example package of plugins", () => {
  withBrowser();

  beforeAll(async () => {
    cpSync(inPackage("examples/plugin-package"), inExample(), { recursive: true });
    expect(await execute([tool("tsc"), "--project", inExample()])).toEqual({ code: 0, stdout: "", stderr: "" });
  });

  test("has a plugin of every category", async () => {
    const { plugins } = await importBuilt("src/index.js");
    const own = plugins.map(({ declaration }) => declaration.category);
    const standard = readFileSync("api-report.txt", "utf8").matchAll(
      /^([a-z]\w+) [\w |]+\n {4}\w[\w |]*: (attribute|element)/gm,
    );
    const categories = [...new Set([...standard].map(([, category]) => category))];
    expect(categories).toEqual(expect.arrayContaining(["appender", "queue", "pathCondition"]));
    const products = /interface PluginProducts {([^}]+)}/.exec(readFileSync("api-report.txt", "utf8"))[1];
    categories.push(...products.match(/\w+(?=: )/g));
    expect(categories.filter((category) => !own.includes(category) && !STRUCTURE.test(category))).toEqual([]);
  });

  test.each(["from-file", "in-code"])("shows each at work, %s", async (name) => {
    const script = `process.chdir(${JSON.stringify(inExample())}); await import(${JSON.stringify(pathToFileURL(inExample(`build/demo/${name}.js`)))})`;
    const { code, stdout, stderr } = await execute([process.execPath, "--input-type=module", "--eval", script]);
    expect([code, stdout.trim().split("\n"), stderr.trim().split("\n")]).toEqual([0, STDOUT, STDERR]);
    const latest = readdirSync(inExample("logs")).sort().at(-1);
    expect(readdirSync(inExample("logs", latest))).toEqual(["jobs-10.log", "jobs.log"]);
  });

  test.each([
    ["from a file, with IndexedDbQueue", FROM_FILE, "<IndexedDbQueue/>"],
    ["from a file, with its own queue", FROM_FILE, "<LocalStorageQueue/>"],
    ["in code", IN_CODE, ""],
  ])("its WebSocket delivers 1,000 events through a dropped connection and a reload, %s", async (_, setUp, queue) => {
    const collector = await startCollector();
    const contents = `import * as logferry from "logferry"; import * as own from "./build/src/index.js";
      ${setUp(collector.url)}; globalThis.Logferry = logferry;`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: inExample() },
      bundle: true,
      format: "esm",
      write: false,
    });
    server.files["/socket.xml"] = socketFile(collector.url, queue);
    server.files["/page.js"] = outputFiles[0].text;
    server.files["/index.html"] = '<!doctype html><script type="module" src="/page.js"></script>';

    const { page, complaints } = await openPage(server, "/index.html");
    await page.waitForFunction(() => globalThis.Logferry);
    await page.evaluate((messages) => messages.forEach((text) => Logferry.getLogger("app").info(text)), numbered(1000));
    await until(() => expect(collector.batches).toBeGreaterThan(8));
    expect([collector.connections, collector.records.length]).toEqual([2, 400]);

    await page.reload();
    collector.stallsAfter = Infinity;
    await page.waitForFunction(() => globalThis.Logferry);
    expect(await page.evaluate(() => Logferry.flush({ timeout: 60_000 }))).toEqual({ queued: 0, dropped: 0 });
    const unique = new Map(collector.records.map(({ id, message }) => [id, message]));
    expect([...unique.values()].sort()).toEqual(numbered(1000).sort());
    expect(complaints.filter((text) => !/Its events stay queued/.test(text))).toEqual([]);
  });

  test("is where the installed manual's links lead", () => {
    const links = [...readFileSync(inPackage("docs/extending.md"), "utf8").matchAll(/\]\(([^)#:]+)[)#]/g)].map(
      ([, link]) => link,
    );
    expect(links).toContain("../examples/plugin-package/src/web-socket-appender.ts");
    expect(links.filter((link) => !existsSync(inPackage("docs", link)))).toEqual([]);
  });
});
