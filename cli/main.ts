import { readFileSync } from "node:fs";
import { check } from "./check-command.js";
import { collect } from "./collect-command.js";
import { compile } from "./compile-command.js";
import { relay } from "./relay-command.js";
import { copyScripts } from "./scripts-command.js";
import { symbolicate } from "./symbolicate-command.js";
import { printable } from "./terminal.js";

const HELP = `Usage: logferry COMMAND [options]

  check FILE...   Print a configuration's problems and its logger tree
  compile FILE    Turn a configuration into a module, for a bundler
  collect         Receive logs on this machine, and print them
  relay           Take pages' logs in production, and pass them to back ends
  symbolicate     Map the stacks in NDJSON to their sources
  scripts FOLDER  Copy the scripts for a page into a site's folder

Each command has --help. --version prints the package's version.`;

const MISUSED = 2;

async function run([command, ...args]: string[]): Promise<number> {
  if (command === "check") return check(args);
  if (command === "compile") return compile(args);
  if (command === "collect") return collect(args);
  if (command === "symbolicate") return symbolicate(args);
  if (command === "relay") return relay(args);
  if (command === "scripts") return copyScripts(args);
  if (command === "--version") {
    const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
    console.log((JSON.parse(manifest) as { version: string }).version);
  } else if (command === "--help" || command === "-h") console.log(HELP);
  else throw new Error(`${command ? `there is no command "${command}"` : "it needs a command"}.\n\n${HELP}`);
  return 0;
}

// A reader such as `head` may close the pipe, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? undefined : MISUSED),
);

process.exitCode = await run(process.argv.slice(2)).catch((thrown: unknown) => {
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  console.error(`logferry: ${reason.split("\n").map(printable).join("\n")}`);
  return MISUSED;
});
