import {
  getLogger,
  getMarker,
  levelPatternSelector,
  MapMessage,
  markerPatternSelector,
  patternLayout,
  patternMatch,
  replace,
  ThreadContext,
} from "logferry";
import { describe, expect, test, vi } from "vitest";
import { capture } from "../support/capture.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();

// The recorded Log4j cases cover the converters whose text is the same in Java.
function render(pattern: string, message: unknown = "Paid") {
  vi.useFakeTimers({ now: new Date("2024-03-31T01:02:03.045Z") });
  const { log, lines } = capture({ layout: patternLayout({ pattern }) });
  ThreadContext.push("checkout");
  log.with({ user: "ana", cart: { items: [1] } }).info(getMarker("SQL"), message, { id: 7 });
  return lines[0];
}

test.each([
  ["%d|%d{UNIX}|%N", "2024-03-31 01:02:03,045|1711846923|1711846923045000000"],
  ["%d{HH:mm z XXX}{Europe/Berlin}|%d{HH:mm}{UTC+2}", "03:02 CEST +02:00|03:02"],
  ["%d{EEEE d MMMM}{UTC}{de_DE}|%d{YY}|%d{iso8601}", "Sonntag 31 März|24|2024-03-31T01:02:03,045"],
  ["%c{1}|%c{1.}|%c{10.}|%p{length=1}", "cart|s.cart|shop.cart|I"],
  ["%X|%X{cart}|%X{constructor}|%x", "{cart={items=[1]}, user=ana}|{items=[1]}||[checkout]"],
  ["%K|%K{id}|%K{toString}|%m{JSON}", "{id=7}|7||Paid"],
  ["%marker|%markerSimpleName|%t|%endOfBatch", "SQL|SQL|main|false"],
  ["%pid|%pid{-}|%R{=}{3}", `${process.pid}|${process.pid}|===`],
  ["%style{%p}{underline #ff8000}", "\x1b[4;38;2;255;128;0mINFO\x1b[m"],
  ["${ctx:user} ${event:Level}", "ana INFO"],
])("%s gives its text", (pattern, expected) => {
  expect(render(pattern)).toBe(expected);
});

test("a message is never read as a pattern, a lookup or a replacement", () => {
  const text = "%p ${ctx:user} $& $1";
  expect(render("%m|%replace{%m}{.+}{$0}|%equals{%p}{INFO}{%m}", text)).toBe([text, text, text].join("|"));
});

test("truncation leaves no half of a character", () => {
  expect(render("%.-2m|%.2m|%maxLen{%m}{2}", "a😀b")).toBe("a|b|a");
});

test("%m writes a MapMessage as JSON", () => {
  expect(render("%m{JSON}", new MapMessage({ op: 'a"b' }))).toBe('{"id":7,"op":"a\\"b"}');
});

test("%T and %sn make up the event's id, %u is new each time, and %r follows the clock", () => {
  vi.useFakeTimers();
  const { log, lines, events } = capture({ layout: patternLayout({ pattern: "%T-%sn %u %r" }) });
  log.info("x");
  vi.advanceTimersByTime(250);
  log.info("x");
  const [first, second] = lines.map((line) => line.split(" "));
  expect(first[0]).toBe(events[0].id);
  expect(first[1]).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect(second[1]).not.toBe(first[1]);
  expect(Number(second[2]) - Number(first[2])).toBe(250);
});

describe("location", () => {
  class Till {
    ring() {
      const log = getLogger("shop");
      return [log.info("x"), log.log("info", "x"), log.with({}).traceEntry(), new Error().stack];
    }
  }

  test("is that of the caller, through every kind of call", () => {
    const { lines } = capture({ layout: patternLayout({ pattern: "%C %M %F %l" }) });
    new Till().ring();
    expect(lines).toHaveLength(3);
    for (const line of lines)
      expect(line).toMatch(/^Till ring converters.test.ts Till.ring\(converters.test.ts:\d+\)$/);
  });

  test("%L is the line of the call", () => {
    const { lines } = capture({ layout: patternLayout({ pattern: "%L" }) });
    const stack = new Till().ring().at(-1) as string;
    expect(lines[0]).toBe(/:(\d+):\d+\)/.exec(stack)?.[1]);
  });

  test("is recorded only when a pattern asks and the logger allows", () => {
    const plain = capture({ layout: patternLayout() });
    plain.log.info("x");
    const refused = capture({
      layout: patternLayout({ pattern: "[%L]" }),
      loggers: { shop: { includeLocation: false } },
    });
    refused.log.info("x");
    expect([plain.events[0].callSite, refused.lines]).toEqual([undefined, ["[]"]]);
  });
});

test("a selector chooses the first pattern that fits, and Replace sees the whole line", () => {
  const matches = ["SQL", "warn"].map((key) => patternMatch({ key, pattern: `${key}: %m` }));
  const linesOf = (selector: typeof markerPatternSelector) => {
    const layout = patternLayout({
      patternSelector: selector({ matches, defaultPattern: "%m" }),
      replace: replace({ regex: /: /, replacement: "=" }),
    });
    const { log, lines } = capture({ layout });
    log.info(getMarker("UPDATE").addParents(getMarker("SQL")), "a");
    log.warn("b");
    return lines;
  };
  expect(linesOf(markerPatternSelector)).toEqual(["SQL=a", "b"]);
  expect(linesOf(levelPatternSelector)).toEqual(["a", "warn=b"]);
});

test.each([
  ["%m %z", /character 4 .*%z: there is no such converter/],
  ["50% off", /character 3 .*Write %% for a percent sign/],
  ["%d{HH", /character 3 .*never closed/],
  ["%d{HH q}", /the letter q means nothing/],
  ["%style{%m}{pink}", /"pink" is not a style/],
  ["%ex{some}", /"some" is not known/],
  ["%99999m", /more than the limit/],
  [`${"%red{".repeat(30)}%m${"}".repeat(30)}`, /nested more than 20 deep/],
])("the mistake in %s is named", (pattern, message) => {
  expect(() => patternLayout({ pattern })).toThrow(message);
});

test("in a file, the rest of a pattern with a mistake works", async () => {
  const { lines, problems } = await configureXml(`<Configuration>
    <Appenders><List name="out"><PatternLayout pattern="%z %m"/></List></Appenders>
    <Loggers><Root><AppenderRef ref="out"/></Root></Loggers></Configuration>`);
  getLogger("a").error("x");
  expect(lines).toEqual(["%z x"]);
  expect(problems).toEqual([expect.stringMatching(/:2:\d+: .*character 1/)]);
});
