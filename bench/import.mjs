// The time that a new process takes to import the library.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { DENO, median, printTable, samplesOf } from "./measuring.mjs";

const RUNS = 21;
const LIBRARIES = ["logferry", "pino"];
const COMMANDS = { Node: [process.execPath], Deno: [...DENO, "--allow-read", "--allow-env", "--allow-sys"] };

const programOf = (library) => `test-results/import-${library}.mjs`;

mkdirSync("test-results", { recursive: true });
for (const library of LIBRARIES)
  writeFileSync(
    programOf(library),
    `const start = performance.now(); await import("${library}"); console.log(String(performance.now() - start));`,
  );

const rows = [];
for (const [runtime, [command, ...args]] of Object.entries(COMMANDS)) {
  const millisecondsOf = (library) => Number(execFileSync(command, [...args, programOf(library)]));
  const runs = await samplesOf(RUNS, () => LIBRARIES.map(millisecondsOf));
  for (const [at, library] of LIBRARIES.entries()) {
    const times = runs.map((run) => run[at]);
    rows.push({ runtime, library, median: median(times), least: Math.min(...times) });
  }
}
printTable("Milliseconds to import", rows);
