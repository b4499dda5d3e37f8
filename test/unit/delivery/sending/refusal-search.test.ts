// Whole runs against collectors of many tempers, on a simulated clock.
import { configure, fetchAppender, getLogger } from "logferry";
import { expect, test, vi } from "vitest";
import { isolateLogging } from "../../support/set-up.js";

isolateLogging();

const ROUND_TRIP_MS = 40;
const range = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at);

function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

/** `answer` gets a request's event numbers, its size and its place in the run, and gives a status, or none for a hang. */
function start(answer, options = {}, seed = 1) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  vi.spyOn(Math, "random").mockImplementation(seeded(seed));
  const run = { requests: 0, repeats: 0, reported: 0, arrived: new Set(), remote: undefined };
  async function fetch(_, { body }) {
    const records = Buffer.from(body)
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const numbers = records.flatMap(({ fields }) => fields.number ?? []);
    const status = answer(numbers, body.length, run.requests++);
    await new Promise((resolve) => status === undefined || setTimeout(resolve, ROUND_TRIP_MS));
    if (status === "down") throw new TypeError("fetch failed");
    if (status === 204) {
      for (const number of numbers) run.repeats += run.arrived.size - run.arrived.add(number).size + 1;
      run.reported += records[0].fields.dropped ?? 0;
    }
    return new Response(null, { status });
  }
  run.remote = fetchAppender({ url: `http://127.0.0.1/${crypto.randomUUID()}`, binding: { fetch }, ...options });
  configure({ root: { level: "info", appenders: [run.remote] } });
  return run;
}

function log(numbers: number[], padding = "") {
  for (const number of numbers) getLogger("app").info("event", { number, padding });
}

const wait = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);
const refusing = (bad: number[], status) => (numbers) =>
  numbers.some((number) => bad.includes(number)) ? status : 204;

const PLACES = {
  first: [0],
  "in the middle": [57],
  last: [119],
  "at both ends": [0, 119],
  "every tenth": range(0, 12).map((at) => at * 10),
  "the first hundred": range(0, 100),
};

test.each([400, 403, 413, 500, 502, "down"].flatMap((status) => Object.keys(PLACES).map((place) => [status, place])))(
  "with %s for bad records %s, the others arrive in 45 seconds and only the bad are dropped",
  async (status, place) => {
    const bad = PLACES[place];
    const run = start(refusing(bad, status));
    log(range(0, 120));
    await wait(45);
    expect(run.arrived.size).toBe(120 - bad.length);
    await wait(120);
    expect(run.remote.getCounts()).toMatchObject({ queued: 0, delivered: 120 - bad.length, dropped: bad.length });
    expect(run.reported).toBe(bad.length);
  },
);

test("with later events to show that the collector works, nothing is sent twice", async () => {
  const run = start(refusing([57], 403));
  log(range(0, 120));
  await wait(45);
  expect([run.reported, run.repeats]).toEqual([1, 0]);
  expect(run.requests).toBeLessThan(50);
});

test.each([1, 2, 500])(
  "with batchSize %i, a bad record that is alone stays, and the next event passes it at once",
  async (batchSize) => {
    const run = start(refusing([0], 403), { batchSize });
    log([0]);
    await wait(600);
    expect(run.remote.getCounts()).toMatchObject({ queued: 1, dropped: 0 });
    log([1]);
    await wait(5);
    expect([[...run.arrived], run.reported]).toEqual([[1], 1]);
  },
);

test.each([400, 403, 413, 500, "down"])(
  "%s for everything drops nothing in an hour, and takes few requests",
  async (status) => {
    let isRefusing = false;
    const run = start(() => (isRefusing ? status : 204));
    log([0]);
    await wait(2);
    isRefusing = true;
    log(range(1, 500));
    await wait(12);
    expect(run.requests).toBeLessThanOrEqual(25);
    await wait(3600);
    isRefusing = false;
    await wait(45);
    expect([run.arrived.size, run.reported]).toEqual([500, 0]);
  },
);

test.each([0.2, 0.5, 0.7])("a collector that fails at random with a chance of %f causes no drop", async (chance) => {
  for (let seed = 1; seed <= 25; seed++) {
    const random = seeded(seed * 7919);
    const run = start(() => (random() < chance ? 500 : 204), { batchSize: 20, batchDelay: 0 }, seed);
    log(range(0, 300));
    await wait(3600);
    expect([seed, run.arrived.size, run.reported]).toEqual([seed, 300, 0]);
  }
});

test.each(["FS", "FFS", "FFFS", "FSS", "FFSS", "FFFFFS"])(
  "a collector that fails in the rhythm %s causes no drop",
  async (rhythm) => {
    const run = start((_, __, at) => (at < 2 || rhythm[at % rhythm.length] === "F" ? 500 : 204), { batchSize: 8 });
    log(range(0, 120));
    await wait(3600);
    expect([run.arrived.size, run.reported]).toEqual([120, 0]);
  },
);

test("a bad record is still found at a collector that also fails at random", async () => {
  const random = seeded(5);
  const run = start((numbers) => (numbers.includes(57) || random() < 0.25 ? 500 : 204));
  log(range(0, 120));
  await wait(120);
  expect([run.arrived.size, run.reported]).toEqual([119, 1]);
});

test("a record that always times out lets the others pass, and is dropped in the end", async () => {
  const run = start(refusing([0], undefined));
  log([0], "x".repeat(5000));
  log(range(1, 120));
  await wait(60);
  expect(run.arrived.size).toBe(119);
  await wait(120);
  expect(run.reported).toBe(1);
});
