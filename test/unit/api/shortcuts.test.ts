// What is kept from one event to the next for speed must never show in the result.
import fc from "fast-check";
import {
  getLogger,
  getMarker,
  jsonLinesLayout,
  Level,
  patternLayout,
  registerProvider,
  setLevel,
  ThreadContext,
  toRecord,
  valueLimits,
} from "logferry";
import { expect, test, vi } from "vitest";
import { numberText } from "../../../src/api/values/number-text.js";
import { isoText } from "../../../src/dates/iso-text.js";
import { warmJsonLines } from "../support/json-lines.js";
import { isolateLogging } from "../support/set-up.js";
import { capture } from "../support/capture.js";

isolateLogging();

const settings = { seed: 7, numRuns: 300 };
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'a "\\\n\0\x1f\x7fé注{}', "\ud83d", "\ude00", "\uffff"), maxLength: 30 }),
  fc.constantFrom("same", "__proto__", "toJSON", "7", "k".repeat(200)),
);
const data = fc.dictionary(text, fc.anything({ stringUnit: "binary", maxDepth: 2, withDate: true }), { maxKeys: 4 });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });

test("each JSON line is what JSON.stringify makes of the record, cold or warm, whatever came before it", () => {
  vi.useFakeTimers();
  const { list } = capture({ layout: warmJsonLines() });
  const call = fc.record({
    logger: fc.constantFrom("a", 'b"', ""),
    level: fc.constantFrom("info", "warn", 'odd"level'),
    marker: optional(text),
    label: optional(text),
    bound: optional(data),
    rest: fc.array(
      fc.oneof(
        data,
        text,
        text.map((message) => new Error(message)),
      ),
      { maxLength: 3 },
    ),
    message: text,
    waitMs: fc.nat(1),
    repeats: fc.nat(2),
  });
  fc.assert(
    fc.property(fc.array(call, { minLength: 1, maxLength: 5 }), (calls) => {
      list.clear();
      for (const { logger, level, marker, label, bound, rest, message, waitMs, repeats } of calls) {
        const log = bound ? getLogger(logger).with(bound) : getLogger(logger);
        vi.advanceTimersByTime(waitMs);
        ThreadContext.clearStack();
        if (label) ThreadContext.push(label);
        for (let at = 0; at <= repeats; at++) log.log(level, marker && getMarker(marker), message, ...rest);
      }
      expect(list.lines.length).toBeGreaterThanOrEqual(calls.length);
      expect(list.lines).toEqual(list.events.map((event) => `${JSON.stringify(toRecord(event))}\n`));
      expect(list.lines).toEqual(list.events.map((event) => jsonLinesLayout().format(event)));
    }),
    settings,
  );
});

test("an id or a value that a plugin put in an event still gives JSON", () => {
  const policy = { rewrite: (event) => ({ ...event, id: 'a"b', fields: { run() {}, at: new Date(0), nan: NaN } }) };
  const { lines } = capture({ layout: jsonLinesLayout(), policies: [policy] });
  getLogger().info("x");
  expect(JSON.parse(lines[0])).toMatchObject({
    id: 'a"b',
    fields: { run: null, at: "1970-01-01T00:00:00.000Z", nan: null },
  });
});

test("whatever a plugin put in an event, its JSON line is the same cold and warm", () => {
  const { events } = capture();
  getLogger().info("x");
  const warm = warmJsonLines();
  const odd = fc.constantFrom(() => "called", Symbol(), undefined, NaN, -0, new Date(0), new Map(), [undefined]);
  const members = fc.dictionary(fc.oneof(text, fc.constant("toJSON")), fc.oneof(odd, fc.jsonValue()), { maxKeys: 3 });
  const values = fc.oneof(
    members,
    fc.array(odd),
    fc.constant(new Date(0)),
    members.map((one) => Object.create(one)),
  );
  const change = fc.record(
    {
      time: fc.oneof(fc.double({ min: -8.64e15, max: 8.64e15, noNaN: true }), fc.integer()),
      message: fc.oneof(text, fc.integer()),
      fields: values,
      context: values,
      error: values,
      extra: fc.array(odd),
      realm: text,
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(change, (changed) => {
      const event = { ...events[0], ...changed };
      expect(jsonLinesLayout().format(event)).toBe(warm.format(event));
    }),
    { ...settings, numRuns: 2000 },
  );
});

test("a time reads as toISOString gives it", () => {
  const [yearZero, yearTenThousand] = [Date.parse("0000-01-01T00:00Z"), Date.parse("+010000-01-01T00:00Z")];
  const times = fc.oneof(
    fc.integer({ min: yearZero, max: yearTenThousand }),
    fc.double({ min: -8.64e15, max: 8.64e15, noNaN: true }),
  );
  fc.assert(
    fc.property(times, (time) => isoText(time) === new Date(time).toISOString()),
    { ...settings, numRuns: 5000, examples: [[yearZero - 1], [yearZero], [yearTenThousand - 1], [yearTenThousand]] },
  );
  expect(() => isoText(NaN)).toThrow(RangeError);
});

test("a number reads as String gives it", () => {
  const numbers = fc.oneof(fc.integer(), fc.double(), fc.nat(3000), fc.maxSafeInteger());
  fc.assert(
    fc.property(numbers, (number) => numberText(number) === String(number)),
    { ...settings, numRuns: 5000, examples: [[1000], [1_000_000], [2 ** 31], [-0]] },
  );
});

test("more templates and keys than are kept all come out right, twice", () => {
  const { lines } = capture({ layout: warmJsonLines() });
  const places = [...Array(2500).keys(), ...Array(2500).keys()];
  for (const at of places) getLogger().info(`{} of ${at}`, at, { [`key${at}`]: at });
  expect(lines.map((line) => JSON.parse(line)).map(({ message, fields }) => [message, fields])).toEqual(
    places.map((at) => [`${at} of ${at}`, { [`key${at}`]: at }]),
  );
});

test("a pattern's heading follows the time, the level and the logger", () => {
  vi.useFakeTimers({ now: 0 });
  const { lines } = capture({ layout: patternLayout({ pattern: "%d{SSS} %-5p %c - %m" }) });
  getLogger("a").info("1");
  getLogger("a").info("2");
  getLogger("b").info("3");
  getLogger("b").warn("4");
  vi.advanceTimersByTime(1);
  getLogger("b").warn("5");
  expect(lines).toEqual([
    "000 INFO  a - 1",
    "000 INFO  a - 2",
    "000 INFO  b - 3",
    "000 WARN  b - 4",
    "001 WARN  b - 5",
  ]);
});

test("a heading that was made for a file is escaped again for a console", () => {
  const layout = patternLayout({ pattern: "%p %c" });
  const { lines, events } = capture({ layout });
  getLogger("a\x1b").info("x");
  expect([lines[0], layout.formatForConsole(events[0], "none")]).toEqual(["INFO a\x1b", ["%s", "INFO a\\x1b"]]);
});

test("a child's context follows ThreadContext, a changed value and new limits", () => {
  const cart = { items: 1 };
  const [flat, deep] = [getLogger().with({ user: "anastasia" }), getLogger().with({ cart })];
  const before = capture();
  flat.info("x");
  ThreadContext.run({ step: 1 }, () => flat.info("x"));
  deep.info("x");
  cart.items++;
  deep.info("x");
  flat.info("x");
  const after = capture({ limits: valueLimits({ maxStringLength: 3 }) });
  flat.info("x");
  expect([...before.events, ...after.events].map(({ context }) => context)).toEqual([
    { user: "anastasia" },
    { step: 1, user: "anastasia" },
    { cart: { items: 1 } },
    { cart: { items: 2 } },
    { user: "anastasia" },
    { user: "ana[6 more characters]" },
  ]);
});

test("a disabled logger and its children log once their level allows it, with a realm or without", () => {
  const { lines } = capture();
  setLevel("", "warn");
  const loggers = [getLogger("a.b"), getLogger("a.b").with({}), getLogger("a.b", { realm: globalThis })];
  for (const level of [undefined, "info", undefined]) {
    setLevel("a", level);
    for (const log of [...loggers, ...loggers]) log.info(String(level));
  }
  expect(lines).toEqual(Array(6).fill("info"));
});

test("a logger asks again if the configuration changed while it was asking", () => {
  const { lines } = capture();
  const getSink = () => (withdraw(), { level: Level.OFF, log() {} });
  const withdraw = registerProvider({ priority: 99, apiVersions: [1], factory: { getSink } });
  getLogger("late").info("first");
  getLogger("late").info("second");
  expect(lines).toEqual(["second"]);
});

test("an id is the realm's prefix and the event's sequence number, across each thousand", () => {
  const { events } = capture();
  for (let at = 0; at < 3000; at++) getLogger().info("x");
  const [prefix] = events[0].id.split("-");
  expect(events.map(({ id }) => id)).toEqual(events.map(({ sequence }) => `${prefix}-${sequence}`));
});

test("a logger works through a proxy, as in a framework's reactive state", () => {
  const { lines } = capture();
  const log = new Proxy(getLogger("a"), {});
  log.info("x");
  expect([log.level, lines]).toEqual([Level.ALL, ["x"]]);
});
