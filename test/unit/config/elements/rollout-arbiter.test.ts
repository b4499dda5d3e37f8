import { configure, configureFrom, getLogger } from "logferry";
import { describe, expect, test, vi } from "vitest";
import { compile } from "../../compile/support.js";
import { isolateLogging } from "../../support/set-up.js";
import { load, root, xml } from "../support/samples.js";

isolateLogging();

const file = (attributes: string) =>
  xml({
    loggers: `<Select><RolloutArbiter ${attributes}>${root("debug")}</RolloutArbiter><DefaultArbiter>${root("warn")}</DefaultArbiter></Select>`,
  });
const level = () => getLogger("app").level.name;

test("a device joins at some share, and stays in as that is raised", async () => {
  const levels = [];
  for (let percent = 0; percent <= 100; percent += 5) {
    expect(await load(file(`percent="${percent}%"`))).toEqual([]);
    levels.push(level());
  }
  expect(levels.join(" ")).toMatch(/^(WARN )+(DEBUG ?)+$/);
});

describe.each([
  ["read", (text: string) => configureFrom({ text })],
  ["compiled", async (text: string) => configure((await compile(text)).compiled)],
])("a file that is %s", (_, start) => {
  const SPAN = 'from="2027-01-14T02:00+02:00" until="2027-01-15T00:00Z"';

  test("begins and lapses on time, with no new file", async () => {
    await start(file(SPAN));
    vi.useFakeTimers({ now: Date.parse("2027-01-13T23:59:59Z") });
    await start(file(SPAN));
    const levels = [level()];
    for (const ms of [999, 1, 86_399_999, 1]) {
      await vi.advanceTimersByTimeAsync(ms);
      levels.push(level());
    }
    expect([levels, vi.getTimerCount()]).toEqual([["WARN", "WARN", "DEBUG", "DEBUG", "WARN"], 0]);
  });

  test("lapses soon after a sleep, in which no timer ran", async () => {
    await start(file(SPAN));
    vi.useFakeTimers({ now: Date.parse("2027-01-14T12:00Z") });
    await start(file(SPAN));
    expect(level()).toBe("DEBUG");
    vi.setSystemTime(Date.parse("2027-01-16T12:00Z"));
    await vi.advanceTimersByTimeAsync(10_000);
    expect(level()).toBe("WARN");
  });

  test("does not come back over a later configuration", async () => {
    await start(file(SPAN));
    vi.useFakeTimers({ now: Date.parse("2027-01-14T23:59:59Z") });
    await start(file(SPAN));
    configure({ root: { level: "trace" } });
    await vi.advanceTimersByTimeAsync(20_000);
    expect(level()).toBe("TRACE");
  });
});

test.each([
  ['until="2999-01-15T00:00"', "has no time zone, so each device would read it differently. Write 2999-01-15T00:00Z"],
  ['until="2999-01-15"', "has no time zone"],
  ['until="2999-02-30T00:00Z"', "is not a time such as"],
  ['until="2999-13-01T00:00Z"', "is not a time such as"],
  ['until="next week"', "is not a time such as"],
  ['untill="2999-01-15T00:00Z"', "Did you mean until?"],
  ['percent="five"', "is not a number from 0 to 100"],
  ['percent="101"', "is not a number from 0 to 100"],
  ['from="2000-01-02T00:00Z" until="2000-01-01T00:00Z"', "from is not before until"],
])("with %s it says why, and holds on no device", async (attributes, cause) => {
  expect([(await load(file(attributes))).join(), level()]).toEqual([expect.stringContaining(cause), "WARN"]);
});

test.each(["2999-01-15 00:00:00.5z", "2999-01-15T00:00-0330", " 2999-01-15T00:00:00+00:00 "])(
  "%j is a time",
  async (time) => {
    expect([await load(file(`until="${time}"`)), level()]).toEqual([[], "DEBUG"]);
  },
);
