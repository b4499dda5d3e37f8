import { expect, test } from "vitest";
import { app, recipe } from "./support/apps.js";

const EVERY_ENTRY = `
  const { configure, configureFrom, fetchAppender, flush, getLogger, shutdown } = require("logferry");
  afterEach(() => shutdown());
  test("every entry loads", () => {
    for (const entry of ["workers", "workers/code", "node", "pino", "xml", "yaml", "inspect", "service-worker"])
      expect(Object.keys(require("logferry/" + entry))).not.toEqual([]);
  });
  test.each([
    ["xml", '<Configuration><Appenders><Null name="out"/></Appenders><Loggers><Root level="debug"><AppenderRef ref="out"/></Root></Loggers></Configuration>'],
    ["yaml", "Configuration: { Appenders: { Console: { name: out } }, Loggers: { Root: { level: debug, AppenderRef: out } } }"],
  ])("a file of %s loads its parser", async (type, text) => {
    await configureFrom({ text, type }, { onError: "throw" });
    expect(getLogger().level.name).toBe("DEBUG");
  });
  test("text that is not ASCII is sent whole", async () => {
    const bodies = [];
    globalThis.fetch = async (_, { body }) => (bodies.push(Buffer.from(body).toString()), { status: 204, headers: new Map() });
    configure({ root: { appenders: [fetchAppender({ url: typeof document === "object" ? "/logs" : "http://127.0.0.1/logs" })] } });
    getLogger().error("größe 100% 😀");
    expect(await flush()).toEqual({ queued: 0, dropped: 0 });
    expect(bodies.map((body) => JSON.parse(body).message)).toEqual(["größe 100% 😀"]);
  });`;

test.each(["node", "jsdom"])("Jest runs its recipe and every entry, in its %s environment", async (environment) => {
  const project = app(`jest-${environment}`, {
    "package.json": { private: true },
    ...recipe("Jest"),
    "entries.test.js": EVERY_ENTRY,
  });
  const output = await project.run(["jest", "--runInBand", `--env=${environment}`]);
  expect(output).toMatch(/Tests: +5 passed, 5 total/);
  expect(output).not.toMatch(/did not exit|console\./);
});

test("Vitest runs its recipe", async () => {
  const project = app("vitest", { ...recipe("Vitest"), "vitest.config.js": "export default {};" });
  expect(await project.run(["vitest", "run"])).toMatch(/Tests +1 passed/);
});

test.each([
  { flags: [], isOneModule: true },
  { flags: ["--no-experimental-require-module"], isOneModule: false },
])("a program that imports and requires has one set of loggers, with $flags", async ({ flags, isOneModule }) => {
  const project = app(`both-${isOneModule}`, {
    "main.js": `import { createRequire } from "node:module";
      import * as imported from "logferry";
      const required = createRequire(import.meta.url)("logferry");
      const list = imported.listAppender({ layout: imported.patternLayout({ pattern: "%m %X" }) });
      imported.configure({ root: { appenders: [list] } });
      imported.ThreadContext.run({ a: 1 }, () => required.getLogger("x").error("once"));
      console.log(JSON.stringify([required.getLogger === imported.getLogger, list.lines]));`,
  });
  expect(JSON.parse(await project.run(["node", ...flags, "main.js"]))).toEqual([isOneModule, ["once {a=1}"]]);
});
