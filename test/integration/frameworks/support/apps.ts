import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { pages, samplesUnder } from "../../../docs/pages.js";
import { server, until } from "../../../runtimes/support.js";

export const ROOT = resolve("test/integration/frameworks");

/** Vitest's own variables would change what the tools do, and none of them may report its use. */
const environment = (more: object) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_ENV$|MODE$|DEV$|PROD$|SSR$|TEST$)/.test(name)),
  ),
  ...{ NO_COLOR: "1", NEXT_TELEMETRY_DISABLED: "1", NG_CLI_ANALYTICS: "false", DO_NOT_TRACK: "1", CI: "1" },
  ...more,
});

/** The files of a section of the manual's pages on frameworks and bundlers. */
export function recipe(section: string): Record<string, string> {
  const samples = pages
    .flatMap((page) => page.samples)
    .filter((one) => one.section === section && one.kind.endsWith(" recipe"));
  expect(samples).not.toEqual([]);
  return Object.fromEntries(samples.map(({ text }) => [/^\/\/ (\S+)/.exec(text)![1], text]));
}

export const collectorXml =
  () => `<Configuration><Appenders><Fetch name="out" url="${server.origin}/logs" batchDelay="50ms"/></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;

/** The file that the page on frameworks gives its recipes. */
export const RECIPES_XML = samplesUnder("docs/frameworks.md", "Frameworks")[0].text;

export const pageWith = (script: string) =>
  `<!doctype html><html><head></head><body><div id="app"></div><script type="module" src="${script}"></script></body></html>`;

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as { port: number };
  await once(probe.close(), "close");
  return port;
}

/** A user's project. Its packages are those of the frameworks' folder. */
export function app(name: string, files: Record<string, string | Uint8Array | object>) {
  const cwd = join(ROOT, "apps", name);
  for (const [path, content] of Object.entries({ "package.json": { private: true, type: "module" }, ...files })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(
      join(cwd, path),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
  const pathOf = (command: string) =>
    command === "node" ? process.execPath : join(ROOT, "node_modules/.bin", command);
  /** Runs a program until the test ends. `output` gathers what it prints. */
  function start([command, ...args]: string[], env = {}) {
    const child = spawn(pathOf(command), args, { cwd, env: environment(env) });
    const started = { output: "" };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (started.output += text));
    onTestFinished(() => void child.kill("SIGKILL"));
    return started;
  }
  return {
    path: (...parts: string[]) => join(cwd, ...parts),
    /** Gives all that it printed, and fails unless it succeeds. */
    run: ([command, ...args]: string[], env = {}) =>
      new Promise<string>((done, fail) =>
        execFile(pathOf(command), args, { cwd, env: environment(env), timeout: 380_000 }, (error, stdout, stderr) =>
          error ? fail(new Error(`${error.message}\n${stdout}`)) : done(stdout + stderr),
        ),
      ),
    start,
    /** Runs a server until the test ends. It must listen on loopback, at the port in `PORT` or in the argument `$PORT`. */
    async serve(command: string[], env = {}) {
      const PORT = String(await freePort());
      const started = start(
        command.map((part) => (part === "$PORT" ? PORT : part)),
        { PORT, HOST: "127.0.0.1", ...env },
      );
      const served = Object.assign(started, { origin: `http://127.0.0.1:${PORT}` });
      await until(() =>
        fetch(`${served.origin}/favicon.ico`).catch(() => Promise.reject(new Error(`Not serving: ${served.output}`))),
      );
      return served;
    },
  };
}

export const eventOf = async (message: string | RegExp) => {
  const find = () => server.events.find((event) => event.message.match(message));
  await until(() => expect(find(), server.messages.join("\n")).toBeDefined());
  return find();
};
