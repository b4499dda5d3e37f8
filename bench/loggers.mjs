// How creating and reconfiguring loggers grows with their number, on Node.
import { execFileSync } from "node:child_process";
import { configure, configureFrom, getLogger, nullAppender, setLevel } from "logferry";
import { printTable, samplesOf } from "./measuring.mjs";

/** The same for each size, and means are taken, so that a small run cannot slip between two garbage collections. */
const TOTAL = 100_000;
let generation = 0;

function touch(loggers) {
  for (const log of loggers) log.info("Ready");
}

async function millisecondsOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each step ends with a call of every logger, since that is when a logger takes up its configuration. */
async function measure(count) {
  generation++;
  const names = Array.from({ length: count }, (_, at) => `app${generation}.part${at % 100}.unit${at}`);
  const root = { level: "info", appenders: [nullAppender()] };
  const each = Object.fromEntries(names.map((name) => [name, { level: "debug" }]));
  const text = `<Configuration><Appenders><Null name="out"/></Appenders><Loggers>
    ${names.map((name) => `<Logger name="${name}" level="debug"/>`).join("\n")}
    <Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;
  let loggers;
  configure({ root });
  const steps = {
    "Create them": () => (loggers = names.map((name) => getLogger(name))),
    "Configure the root": () => configure({ root }),
    "Call setLevel for each": () => names.forEach((name) => setLevel(name, "debug")),
    "Configure each, in code": () => configure({ root, loggers: each }),
    "Configure each, from XML": () => configureFrom({ text, type: "xml" }, { onError: "throw" }),
  };
  const times = {};
  for (const [name, step] of Object.entries(steps)) {
    times[name] = await millisecondsOf(async () => {
      await step();
      touch(loggers);
    });
  }
  return times;
}

/** It has a process of its own, since loggers are kept for good. A size is the total so far. */
async function growth() {
  configure({ root: { level: "info", appenders: [nullAppender()] } });
  const rows = [];
  let [made, milliseconds] = [0, 0];
  for (const size of [1000, 10_000, 100_000, 400_000]) {
    milliseconds += await millisecondsOf(() => {
      for (; made < size; made++) getLogger(`first.part${made % 100}.unit${made}`).info("Ready");
    });
    rows.push({ loggers: size, milliseconds, "µs a logger": (milliseconds * 1000) / size });
  }
  return rows;
}

if (process.argv.includes("--growth")) {
  printTable("Node: creating loggers in a new process, with a call of each", await growth());
  process.exit();
}
execFileSync(process.execPath, [import.meta.filename, "--growth"], { stdio: "inherit" });

await measure(10_000);
const [few, many] = [
  await samplesOf(TOTAL / 1000, () => measure(1000)),
  await samplesOf(TOTAL / 10_000, () => measure(10_000)),
];
const mean = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;
printTable(
  "Node: milliseconds for a step, and a call of every logger",
  Object.keys(few[0]).map((step) => ({
    step,
    "1,000 loggers": mean(few.map((times) => times[step])),
    "10,000 loggers": mean(many.map((times) => times[step])),
  })),
);
