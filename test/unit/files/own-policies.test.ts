import { flush, getLogger, policies, sizeBasedTriggeringPolicy, type TriggeringPolicy } from "logferry";
import { expect, test, vi } from "vitest";
import { contents, folder, put, withFolder } from "../support/folder.js";
import { isolateLogging } from "../support/set-up.js";
import { fail, inCode, inFile, warnings } from "./own-plugins.js";
import { bySize, lines, log, rolling, setClock } from "./support.js";

withFolder();
isolateLogging();

const everyTwo: TriggeringPolicy = { isTriggeringEvent: (_, file) => file.events >= 2 };

test.each([
  ["in code", () => inCode({ policies: [everyTwo] })],
  ["in a file", () => inFile(rolling("a-%i", "<Own/>"), "triggeringPolicy", everyTwo)],
  [
    "in Policies",
    () => inFile(rolling("a-%i", `<Policies><Own/>${bySize(99)}</Policies>`), "triggeringPolicy", everyTwo),
  ],
])("a policy rolls the file over %s", async (_, setUp) => {
  await setUp();
  log(0, 4);
  expect([contents(), warnings()]).toEqual([{ "a-1": lines(0, 1), "a-2": lines(2, 3), "a.log": lines(4) }, ""]);
});

test("it may be a class, and sees every event with the file", () => {
  class OnWord implements TriggeringPolicy {
    readonly seen: object[] = [];
    isTriggeringEvent({ message }, file) {
      this.seen.push(file);
      return message === "new";
    }
  }
  setClock("2030-03-09T09:30Z");
  const policy = new OnWord();
  inCode({ policies: [everyTwo, policy] });
  for (const message of ["new", "new", "b", "c"]) getLogger().info(message);
  expect(contents()).toEqual({ "a-1": "new\n", "a-2": "new\nb\n", "a.log": "c\n" });
  expect(policy.seen.at(-1)).toEqual({ path: `${folder}/a.log`, size: 6, events: 2, startedAt: Date.now() });
});

test("it rolls over at the start", () => {
  put("a.log", "old\n", 5000);
  inCode({ policies: [{ isTriggeredAtStart: ({ size, startedAt }) => size === 4 && startedAt === 5000 }] });
  expect(contents()).toEqual({ "a-1": "old\n", "a.log": "" });
});

test("it gives periods, which may need no event", () => {
  setClock("2030-03-09T09:30Z");
  const periodOf = (start: number) => ({ end: start + 60_000, archiveTime: start + 60_000, isScheduled: true });
  inCode({ filePattern: `${folder}/%d{HH-mm}`, policies: [{ periodOf }] });
  log(0);
  vi.advanceTimersByTime(300_000);
  expect(contents()).toEqual({ "09-31": lines(0), "a.log": "" });
});

test("it can ask a standard one", () => {
  const large = sizeBasedTriggeringPolicy({ size: 15 });
  const isTriggeringEvent = (event, file) => event.message.endsWith("3") && large.isTriggeringEvent!(event, file);
  inCode({ policies: [{ isTriggeringEvent }] });
  log(0, 4);
  expect(contents()).toEqual({ "a-1": lines(0, 2), "a.log": lines(3, 4) });
});

test.each([
  [{ isTriggeringEvent: fail }, "broken"],
  [{ isTriggeringEvent: () => "yes" }, "must give true or false"],
  [{ isTriggeringEvent: async () => fail() }, "cannot be async"],
  [{ isTriggeringEvent: () => new Promise(() => {}) }, "cannot be async"],
  [{ isTriggeredAtStart: fail }, "broken"],
  [{ isTriggeredAtStart: async () => true }, "cannot be async"],
  [{ periodOf: fail }, "broken"],
  [{ periodOf: () => null }, "an end that is after the start"],
  [{ periodOf: () => ({ end: 0, isScheduled: true }) }, "an end that is after the start"],
  [{ periodOf: (start) => ({ end: start + 1, archiveTime: NaN }) }, "an archiveTime"],
])("one that fails costs no event, and silences no other: %#", async (policy, warning) => {
  inCode({ policies: [policy, everyTwo] });
  log(0, 2);
  expect([await flush(), contents()]).toEqual([
    { queued: 0, dropped: 0 },
    { "a-1": lines(0, 1), "a.log": lines(2) },
  ]);
  expect(warnings()).toContain(warning);
});

test("one with none of the methods, or that refuses the pattern, is explained", async () => {
  const cause = "a triggering policy needs one of the methods isTriggeringEvent";
  expect(() => inCode({ policies: [{ isTriggered: () => true }] })).toThrow(cause);
  expect(() => policies({ policies: [{}] })).toThrow(cause);
  expect(() => inCode({ policies: [{ ...everyTwo, validate: fail }] })).toThrow("RollingFile: broken");
  const problems = await inFile(rolling("a-%i", `<Own/>${bySize(1)}`), "triggeringPolicy", {});
  log(0, 1);
  expect([problems, contents()]).toEqual([[expect.stringContaining(cause)], { "a-1": lines(0), "a.log": lines(1) }]);
});
