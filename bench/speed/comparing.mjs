// Contenders take turns in every round, so that they share the machine's noise.
import { median } from "../measuring.mjs";
import { realms } from "./realms.mjs";

const ROUNDS = 21;
const ROUND_MS = 40;
const WARM_UP_ROUNDS = 5;

export const RUNTIMES = process.env.RUNTIMES?.split(",") ?? Object.keys(realms);

/** Each work, with what its lines must hold. */
export const WORKS = {
  disabled: [],
  json: ["Order paid", '"isGift":true'],
  child: ["Order paid", '"isGift":true', '"user":"ana"'],
  error: ["Card declined", ".js:20"],
  sameError: ["Card declined", ".js:20"],
  pattern: ["Added ", " x sku-"],
  mixed: ["{"],
};

export async function nanosecondsOf({ name, realm, work }, count) {
  const { ms, lines, latest } = await realm.call("run", { work, count });
  if (lines !== (work === "disabled" ? 0 : count) || !WORKS[work].every((text) => latest.includes(text)))
    throw new Error(`${name} wrote ${lines} lines for ${count} calls of "${work}", the last being ${latest}`);
  return (ms * 1e6) / count;
}

/** Returns how many calls fill a round. */
async function warmUp(runner) {
  let count = 100;
  for (let fullRounds = 0; fullRounds < WARM_UP_ROUNDS;) {
    const wanted = Math.ceil((ROUND_MS * 1e6) / (await nanosecondsOf(runner, count)));
    if (wanted < count * 2) fullRounds++;
    count = Math.min(wanted, count * 10);
  }
  return count;
}

/** A row for each of `works`, which all take their turn in each round. */
export async function rowsFor(works, contenders) {
  const runners = [];
  for (const work of works)
    for (const contender of contenders)
      if (await contender.realm.call("prepare", work)) runners.push({ ...contender, work, times: [] });
  for (const runner of runners) runner.count = await warmUp(runner);
  for (let round = 0; round < ROUNDS; round++)
    for (const runner of runners) runner.times.push(await nanosecondsOf(runner, runner.count));
  const ratio = (over, under) => over && under && median(over.map((time, round) => time / under[round]));
  return works.map((work) => {
    const times = Object.fromEntries(
      runners.filter((runner) => runner.work === work).map(({ name, times }) => [name, times]),
    );
    return {
      work,
      ...Object.fromEntries(contenders.map(({ name }) => [name, times[name] && median(times[name])])),
      "pino ÷ logferry": ratio(times.pino, times.logferry),
      "logferry ÷ floor": ratio(times.logferry, times.floor),
    };
  });
}

/** Gives each contender a new realm, for as long as `work` takes. */
export async function withRealms(runtime, names, work) {
  const contenders = [];
  try {
    for (const name of names) contenders.push({ name, realm: await realms[runtime](name) });
    return await work(contenders);
  } finally {
    for (const { realm } of contenders) await realm.close();
  }
}
