import {
  asyncRoot,
  configure,
  duplicateFilter,
  flush,
  getLogger,
  listAppender,
  quotaFilter,
  redactionPolicy,
} from "logferry";
import { beforeEach, expect, test, vi } from "vitest";
import { capture } from "../support/capture.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();

let now = Date.now();
// Quotas outlast a configuration, so each test has a day of its own.
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"], now: (now += 86_400_000) }));

const quota = (max = 2) => quotaFilter({ max, per: "1m" });
const CAPPED = ["row 0", "row 1", "row 2 [998 suppressed]"];
const messagesOf = ({ events }) => events.map(({ message }) => message);
const accounted = (events) => events.reduce((sum, { fields }) => sum + (fields?.suppressed ?? 1), 0);

function flood(count = 1000) {
  for (let at = 0; at < count; at++) getLogger("app").error("row {}", at, { page: 7 }, new Error(`bad ${at}`));
}

test.each([
  ["the configuration", (filter, ref) => ({ filter, root: { appenders: [ref] } })],
  ["a logger", (filter, ref) => ({ root: { filter, appenders: [ref] } })],
  ["an asynchronous logger", (filter, ref) => ({ root: asyncRoot({ filter, appenders: [ref] }) })],
  ["an AppenderRef", (filter, ref) => ({ root: { appenders: [{ ref, filter }] } })],
])("on %s, the first events pass and one counts the rest", async (_, options) => {
  const list = listAppender();
  configure(options(quota(), list));
  flood();
  await flush();
  expect(messagesOf(list)).toEqual(CAPPED);
  expect(list.events[2]).toMatchObject({
    logger: "app",
    fields: { page: 7, suppressed: 998 },
    error: { message: "bad 2" },
  });
});

test("the count comes when the period ends, and the next period has a quota of its own", () => {
  const { list } = capture({ filter: quota() });
  flood();
  vi.advanceTimersByTime(59_999);
  expect(list.events).toHaveLength(2);
  vi.advanceTimersByTime(1);
  flood(2);
  expect(messagesOf(list)).toEqual([...CAPPED, "row 0", "row 1"]);
});

test("a clock that is set back does not prolong a period", () => {
  const { events } = capture({ filter: quota() });
  flood(2);
  vi.setSystemTime(now - 3_600_000);
  flood(2);
  expect(events).toHaveLength(4);
});

test("kinds differ by logger, template, error type and top frame, and by nothing else", () => {
  const { log, events } = capture({ filter: quota(1) });
  const errorAt = (stack, Type = Error) => Object.assign(new Type(`${Math.random()}`), { stack });
  for (const round of [1, 2]) {
    log.error("a {}", round);
    log.error("b {}", round);
    getLogger("other").error("a {}", round);
    log.error(
      errorAt(`Error: me@home:${round}\n    at draw (https://a.example/?t=${round}:1:2)\n    at f${round} (a.js:1:1)`),
    );
    log.error(errorAt("TypeError\n    at draw (https://a.example/:1:2)", TypeError));
    log.error(errorAt("Error\n    at draw (https://a.example/:9:2)"));
    log.error(errorAt(`draw@https://a.example/:1:2\nf${round}@a.js:1:1`));
    log.error(errorAt("paint@https://a.example/:7:2"));
    expect(events).toHaveLength(8);
  }
});

test("among 20,000 other kinds, a flood stays capped and a rare error passes", async () => {
  const { log, events } = capture({ filter: quota() });
  for (let at = 0; at < 20_000; at++) {
    for (let again = 0; again < 2; again++) log.info(`kind ${at}`);
    if (at > 5000 && at % 50 === 0) log.error("flood");
  }
  log.error("rare");
  await flush();
  const errors = events.filter(({ level }) => level.name === "ERROR");
  expect(messagesOf({ events: errors })).toEqual(["flood", "flood", "rare", "flood [297 suppressed]"]);
});

test("when thousands of kinds flood, the first stays capped, memory is given back, and every event is counted", async () => {
  const { log, events } = capture({ filter: quota() });
  flood(3);
  for (let at = 0; at < 3000; at++) for (let again = 0; again < 4; again++) log.info(`kind ${at}`);
  expect(vi.getTimerCount()).toBeLessThanOrEqual(1000);
  flood(3);
  log.error("rare");
  await flush();
  expect(events.filter(({ logger, fields }) => logger === "app" && !fields.suppressed)).toHaveLength(2);
  expect([accounted(events), messagesOf({ events })]).toEqual([12_007, expect.arrayContaining(["rare"])]);
});

test("a reconfiguration in code does not reset it", async () => {
  const list = listAppender();
  for (let round = 0; round < 3; round++) {
    configure({ filter: quota(), root: { appenders: [list] } });
    flood(3);
  }
  await flush();
  expect(messagesOf(list)).toEqual([
    "row 0",
    "row 1",
    "row 2 [1 suppressed]",
    "row 0 [3 suppressed]",
    "row 0 [3 suppressed]",
  ]);
});

test("a new file does not reset it, though it raises max", async () => {
  const file = (
    max,
  ) => `<Configuration><Appenders><List name="out"><QuotaFilter max="${max}" per="1m"/></List></Appenders>
    <Loggers><Root><AppenderRef ref="out"/></Root></Loggers></Configuration>`;
  await configureXml(file(2));
  flood(2);
  const { lines, problems } = await configureXml(file(3));
  flood(5);
  expect([problems, lines]).toEqual([[], ["row 0"]]);
});

test.each([
  ["together", () => undefined],
  ["at different times", () => flush()],
])("two appenders' filters that were made %s each pass max", async (_, between) => {
  const first = listAppender({ filter: quota() });
  const pause = between();
  if (pause) await pause;
  const second = listAppender({ filter: quota() });
  configure({ root: { appenders: [first, second] } });
  flood();
  await flush();
  expect([messagesOf(first), messagesOf(second)]).toEqual([CAPPED, CAPPED]);
});

test.each([
  ["QuotaFilter", () => quota()],
  ["DuplicateFilter", () => duplicateFilter({ useRawMsg: true })],
])("a later %s lets the count through, also when a policy has copied it", async (_, later) => {
  const list = listAppender({ filter: later() });
  configure({ filter: quota(), policies: [redactionPolicy()], root: { appenders: [list] } });
  for (let at = 0; at < 10; at++) getLogger().error("x", { password: "hunter2" });
  await flush();
  expect(list.events.filter(({ fields }) => fields.suppressed === 8 && !fields.repeats)).toHaveLength(1);
  expect(JSON.stringify(list.events)).not.toContain("hunter2");
});

test("isEnabled and calls below the level use no quota, and build no event", () => {
  const list = listAppender();
  configure({ filter: quota(1), root: { level: "info", appenders: [list] } });
  const [log, build] = [getLogger("app"), vi.fn(() => "x")];
  for (let at = 0; at < 5; at++) {
    expect(log.isEnabled("error")).toBe(true);
    log.debug(build);
    log.debug("x");
  }
  log.error("x");
  expect([messagesOf(list), build.mock.calls]).toEqual([["x"], []]);
});
