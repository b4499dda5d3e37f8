import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { Miniflare } from "miniflare";
import { afterEach, beforeEach, vi } from "vitest";
import { TestServer } from "../support/test-server.js";

export let server: TestServer;
const workers: Miniflare[] = [];

/** Call it at the top of a test file: each test gets a `server` that has the demo's own log4j2.xml. */
export function withServer() {
  beforeEach(async () => {
    server = await TestServer.start();
    server.files["/log4j2.xml"] = readFileSync("examples/pwa/public/log4j2.xml", "utf8");
  });
  afterEach(async () => {
    await Promise.all(workers.splice(0).map((worker) => worker.dispose()));
    server.close();
  });
}

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 25 });
export const numbered = (count: number) => Array.from({ length: count }, (_, at) => `event ${at}`);

/** Inside the project, a script can import the package by its name. */
export function scriptFile(source: string, extension = "mjs") {
  mkdirSync("test-results/scripts", { recursive: true });
  const path = `test-results/scripts/${crypto.randomUUID()}.${extension}`;
  writeFileSync(path, source);
  return path;
}

export const QUIET = {
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NO_COLOR: undefined,
  FORCE_COLOR: undefined,
  TZ: "UTC",
};

export function execute([command, ...args]: string[], env = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, { env: { ...process.env, ...QUIET, ...env }, timeout: 80_000 }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

export const DENO = ["node_modules/.bin/deno", "run", "--no-prompt", "--no-lock", "--cached-only"];

/** The runtimes that have a disk and standard streams. Deno needs `--allow-run` to kill itself. */
export const SERVERS: [string, string[]][] = [
  ["Node", [process.execPath]],
  ["Deno", [...DENO, "--allow-net=127.0.0.1", "--allow-read", "--allow-write", "--allow-run"]],
  ["Bun", ["node_modules/.bin/bun"]],
];

export function bundleAsWrangler(input) {
  return build({
    ...input,
    bundle: true,
    write: false,
    format: "esm",
    keepNames: true,
    conditions: ["workerd", "worker", "browser"],
    external: ["cloudflare:*", "node:*"],
  });
}

/** Runs a bundle in workerd until the test ends. What the Worker prints is in `printed`. */
export async function runWorker(bundled: string, options = {}) {
  const printed: { level: string; message: string }[] = [];
  const worker = new Miniflare({
    modules: [{ type: "ESModule", path: "worker.js", contents: bundled }],
    name: "main",
    cf: false,
    compatibilityDate: "2026-04-01",
    compatibilityFlags: ["nodejs_als"],
    handleStructuredLogs: (entry) => void printed.push(entry),
    ...options,
  });
  workers.push(worker);
  await worker.ready;
  const get = async (path = "/", headers = {}) =>
    (await worker.dispatchFetch(`http://127.0.0.1${path}`, { headers })).text();
  return { worker, printed, get };
}

export async function startWorker(contents: string, options = {}) {
  const { outputFiles } = await bundleAsWrangler({ stdin: { contents, resolveDir: process.cwd() } });
  return runWorker(outputFiles[0].text, options);
}
