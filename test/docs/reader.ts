// Does what a reader of the manual does: saves a page's files in a folder, and types its commands there.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import type { Sample } from "./pages.js";

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
/** The collector's default. Here it listens on a free port, so that no test meets another program. */
const ADDRESS_IN_THE_MANUAL = "127.0.0.1:4318";

export const withoutTimes = (text: string) => text.replace(/^\d{4}-\S+Z /gm, "TIME ").trimEnd();

export class Reader {
  readonly folder = mkdtempSync(join(tmpdir(), "logferry-"));
  /** What the latest command printed, on each stream. */
  printed = { stdout: "", stderr: "" };
  #collected = "";
  #collector?: ChildProcess;
  #port = "0";
  readonly #files = new Map<string, string>();

  /** A link to the built package stands for the tarball, which the integration tests install. */
  constructor() {
    mkdirSync(join(this.folder, "node_modules"));
    symlinkSync(process.cwd(), join(this.folder, "node_modules/logferry"), "junction");
  }

  /** What the collector has printed since it was last started. */
  get collected(): string {
    return withoutTimes(this.#collected);
  }

  /** Saves each file and runs each command. Returns the output that the samples show. */
  async follow(samples: readonly Sample[]): Promise<string> {
    for (const { kind, text, place } of samples) {
      if (kind === "sh") for (const line of text.split("\n")) await this.type(line.replace(/#.*/, "").trim());
      else if (kind !== "text output") {
        const name = /^(?:\/\/|<!--) (\S+)/.exec(text)?.[1];
        if (!name) throw new Error(`${place}: the first line does not name a file`);
        this.save(name, text);
      }
    }
    return withoutTimes(samples.flatMap(({ kind, text }) => (kind === "text output" ? text : [])).join("\n"));
  }

  save(name: string, text: string): void {
    const path = join(this.folder, name);
    this.#files.set(name, text);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replaceAll(ADDRESS_IN_THE_MANUAL, `127.0.0.1:${this.#port}`));
  }

  /** Rejects if the command fails. */
  async type(command: string): Promise<void> {
    if (/^npm (pack|init -y|install \S+\.tgz)$/.test(command)) return;
    const [, program, rest] = /^(node|npx logferry) (.+)$/.exec(command) ?? [];
    if (!program) throw new Error(`The reader does not know the command "${command}"`);
    const args = [...(program === "node" ? [] : [resolve(bin.logferry)]), ...rest.split(" ")];
    const options = { cwd: this.folder, env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined } };
    if (command === "npx logferry collect")
      await this.#collect(spawn(process.execPath, [...args, "--port", this.#port], options));
    else this.printed = await promisify(execFile)(process.execPath, args, options);
  }

  async #collect(collector: ChildProcess): Promise<void> {
    this.#collector = collector;
    this.#collected = "";
    collector.stdout!.on("data", (data) => (this.#collected += data));
    const [greeting] = await once(collector.stderr!, "data");
    const port = /^Collecting at http:\/\/127\.0\.0\.1:(\d+)/.exec(String(greeting))?.[1];
    if (!port) throw new Error(`The collector did not start: ${greeting}`);
    this.#port = port;
    for (const [name, text] of this.#files) this.save(name, text);
  }

  async stopCollector(): Promise<void> {
    if (this.#collector?.kill("SIGINT")) await once(this.#collector, "exit");
    this.#collector = undefined;
  }

  async leave(): Promise<void> {
    await this.stopCollector();
    rmSync(this.folder, { recursive: true });
  }
}
