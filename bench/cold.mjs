// The first JSON lines of a new process or browser, once the library has loaded. Most pages and requests log no more.
import { median, printTable, samplesOf } from "./measuring.mjs";
import { nanosecondsOf, RUNTIMES, withRealms } from "./speed/comparing.mjs";

const RUNS = 15;
const CALLS = 200;
const CONTENDERS = ["logferry", "pino"];

async function measure([contender]) {
  const { ms } = await contender.realm.call("prepare", "json");
  const runner = { ...contender, work: "json" };
  const first = (await nanosecondsOf(runner, 1)) / 1e6;
  const rest = ((await nanosecondsOf(runner, CALLS - 1)) * (CALLS - 1)) / 1e6;
  return { "set-up": ms, "first call": first, "200 calls": first + rest, "set-up and 200 calls": ms + first + rest };
}

/** On a busy machine only the least repeats, since one interruption takes longer than all the calls. */
const SUMMARIES = { median, least: (times) => Math.min(...times) };

const rows = { median: [], least: [] };
for (const runtime of RUNTIMES) {
  const runs = await samplesOf(RUNS, async () => {
    const run = {};
    for (const name of CONTENDERS) run[name] = await withRealms(runtime, [name], measure);
    return run;
  });
  for (const name of CONTENDERS)
    for (const [summary, summarise] of Object.entries(SUMMARIES)) {
      const steps = Object.keys(runs[0][name]).map((step) => [step, summarise(runs.map((run) => run[name][step]))]);
      rows[summary].push({ runtime, library: name, ...Object.fromEntries(steps) });
    }
}
for (const summary of Object.keys(SUMMARIES)) printTable(`Milliseconds from cold, the ${summary}`, rows[summary]);
