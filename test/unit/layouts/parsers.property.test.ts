import fc from "fast-check";
import { type LogEvent, patternLayout } from "logferry";
import { expect, test } from "vitest";
import { capture } from "../support/capture.js";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const settings = { seed: 2, numRuns: 1000 };
const textOf = (pieces: string) =>
  fc.array(fc.constantFrom(...pieces.split("|")), { maxLength: 14 }).map((all) => all.join(""));

function sampleEvent(): LogEvent {
  const { log, events } = capture();
  log.with({ user: "ana" }).error("x {}", 1, { id: 7 }, new Error("boom"));
  return events[0];
}

function expectResultOrProblem(pattern: string, event: LogEvent) {
  let layout;
  try {
    layout = patternLayout({ pattern });
  } catch (thrown) {
    expect((thrown as Error).message).toMatch(/^logferry: PatternLayout: at character \d+ of the pattern, /);
    return;
  }
  expect(layout.format(event)).toBeTypeOf("string");
  // A converter that throws is reported here.
  expect(printed).toEqual([]);
}

test("any pattern gives text or a located problem", () => {
  const event = sampleEvent();
  const pieces = textOf(
    "%|%%|{|}|{}|-|.|0|5|m|%m|%c|%d|%p|%X|%K|%ex|%enc{|%replace{|%notEmpty{|%highlight{|%maxLen{|%R|%style{|}{|\\|(|)|,|=|*|~| |$|${|:-|ctx:|suffix(|filters(|😀",
  );
  fc.assert(
    fc.property(fc.oneof(pieces, fc.string({ unit: "binary" })), (pattern) => expectResultOrProblem(pattern, event)),
    settings,
  );
});

test("any date format, zone and locale give text or a located problem", () => {
  const event = sampleEvent();
  const format = textOf(
    "'|''|y|Y|M|MMM|d|E|H|h|m|s|S|n|z|Z|X|x|a|G|w|W|D|F|u|k|K|q|T| |:|ISO8601|_PERIOD|_NANOS|UNIX|é",
  );
  const zone = fc.oneof(fc.constantFrom("", "UTC", "Asia/Kathmandu", "GMT-0330"), textOf("GMT|+|-|1|9|:|Europe|/"));
  const locale = fc.constantFrom("en", "de_DE", "ar-EG", "", "no such");
  const time = fc.integer({ min: -1e12, max: 1e13 });
  fc.assert(
    fc.property(format, zone, locale, time, (format, zone, locale, time) =>
      expectResultOrProblem(`%d{${format}}{${zone}}{${locale}}`, { ...event, time }),
    ),
    { ...settings, numRuns: 300 },
  );
});

test("a date with its offset reads back as the same instant, in any zone", () => {
  const event = sampleEvent();
  const zones = ["UTC", "America/St_Johns", "Europe/Berlin", "Australia/Lord_Howe", "GMT-11:30"];
  const layouts = zones.map((zone) => patternLayout({ pattern: `%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX}{${zone}}%ex{0}` }));
  fc.assert(
    fc.property(fc.constantFrom(...layouts), fc.integer({ min: 0, max: 4e12 }), (layout, time) => {
      expect(Date.parse(layout.format({ ...event, time }))).toBe(time);
    }),
    settings,
  );
});

test.each(["%", "%m{", "{", "%red{", "\\", "${"])("a pattern of 50,000 times %s ends", (piece) => {
  expectResultOrProblem(piece.repeat(50_000), sampleEvent());
});
