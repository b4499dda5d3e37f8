import {
  burstFilter,
  denyAllFilter,
  dynamicThresholdFilter,
  type Filter,
  filters,
  getMarker,
  levelMatchFilter,
  levelRangeFilter,
  mapFilter,
  MapMessage,
  markerFilter,
  noMarkerFilter,
  regexFilter,
  stringMatchFilter,
  structuredDataFilter,
  StructuredDataMessage,
  threadContextMapFilter,
  thresholdFilter,
  timeFilter,
} from "logferry";
import { describe, expect, test, vi } from "vitest";
import { capture } from "../support/capture.js";
import { isolateLogging } from "../support/set-up.js";

isolateLogging();

function sampleEvents() {
  const { log, events } = capture();
  log.with({ user: "ana", plan: "pro" }).debug(getMarker("UPDATE").addParents(getMarker("SQL")), "Slow query {}", 7);
  log.with({ user: "bo" }).info("Paid", { op: "pay", amount: 5 });
  log.warn(new StructuredDataMessage("tx@1", "Done", "Audit", { op: "refund" }));
  log.with({ user: "cy" }).error(new MapMessage({ op: "login" }));
  return events;
}

const results = { onMatch: "ACCEPT", onMismatch: "DENY" } as const;

// One letter for each of the sample events: Accept, Neutral or Deny.
test.each<[string, Filter, string]>([
  ["Threshold", thresholdFilter({ level: "warn", ...results }), "DDAA"],
  ["Threshold with its defaults", thresholdFilter(), "DDDN"],
  ["LevelMatch", levelMatchFilter({ level: "info", ...results }), "DADD"],
  ["LevelRange", levelRangeFilter({ minLevel: "warn", maxLevel: "info", ...results }), "DAAD"],
  ["Marker, by an ancestor", markerFilter({ marker: getMarker("SQL"), ...results }), "ADDD"],
  ["NoMarker", noMarkerFilter(results), "DAAA"],
  ["Regex, on the whole message", regexFilter({ regex: /slow|paid/gi, ...results }), "DADD"],
  ["Regex, with Java's flags", regexFilter({ regex: "(?i)slow.*\\p{Digit}", ...results }), "ADDD"],
  ["Regex, on the template", regexFilter({ regex: /.*\{\}/, useRawMsg: true, ...results }), "ADDD"],
  ["StringMatch", stringMatchFilter({ text: "query 7", ...results }), "ADDD"],
  [
    "ThreadContextMap, with all keys",
    threadContextMapFilter({ pairs: { user: ["ana", "bo"], plan: "pro" }, ...results }),
    "ADDD",
  ],
  [
    "ThreadContextMap, with any key",
    threadContextMapFilter({ pairs: { user: "bo", plan: "pro" }, operator: "or", ...results }),
    "AADD",
  ],
  ["DynamicThreshold", dynamicThresholdFilter({ key: "user", pairs: { ana: "debug" }, ...results }), "ADNA"],
  ["Map, by a number", mapFilter({ pairs: { amount: 5 }, ...results }), "NADD"],
  ["Map, by a MapMessage", mapFilter({ pairs: { op: "login" }, ...results }), "NDDA"],
  [
    "StructuredData",
    structuredDataFilter({ pairs: { "id.name": "tx", type: "Audit", op: "refund" }, ...results }),
    "NNAN",
  ],
  ["DenyAll", denyAllFilter(), "DDDD"],
  [
    "Filters, by the first opinion",
    filters({
      filters: [
        markerFilter({ marker: "SQL", onMatch: "ACCEPT", onMismatch: "NEUTRAL" }),
        thresholdFilter({ level: "warn" }),
      ],
    }),
    "ADNN",
  ],
])("%s decides", (_, filter, expected) => {
  expect(
    sampleEvents()
      .map((event) => filter.decide(event)[0])
      .join(""),
  ).toBe(expected);
});

describe("Burst", () => {
  test("lets a burst through, then the average rate, and never limits what is more severe", () => {
    vi.useFakeTimers();
    const { log, lines } = capture({ filter: burstFilter({ level: "info", rate: 2, maxBurst: 3 }) });
    const burst = () => {
      for (let count = 0; count < 10; count++) log.info("x");
      return lines.splice(0).length;
    };
    expect(burst()).toBe(3);
    log.warn("severe");
    expect(lines.splice(0)).toEqual(["severe"]);
    vi.advanceTimersByTime(1499);
    expect(burst()).toBe(0);
    vi.advanceTimersByTime(1);
    expect(burst()).toBe(3);
  });

  test("allows a thousand at once by default", () => {
    vi.useFakeTimers();
    const { log, lines } = capture({ filter: burstFilter() });
    for (let count = 0; count < 1100; count++) log.warn("x");
    expect(lines).toHaveLength(1000);
  });
});

test.each([
  [{ start: "09:00", end: "17:00" }, "2024-01-10T09:00:00Z", true],
  [{ start: "09:00", end: "17:00" }, "2024-01-10T17:00:00Z", false],
  [{ start: "22:00", end: "06:00" }, "2024-01-10T05:59:59Z", true],
  [{ start: "22:00", end: "06:00" }, "2024-01-10T12:00:00Z", false],
  [{ start: "09:00", end: "10:00", timezone: "Europe/Berlin" }, "2024-01-10T08:30:00Z", true],
  [{ start: "09:00", end: "10:00", timezone: "Europe/Berlin" }, "2024-07-10T08:30:00Z", false],
  [{}, "2024-01-10T23:59:59.999Z", true],
])("Time %j at %s lets through: %s", (options, now, passes) => {
  vi.useFakeTimers({ now: new Date(now) });
  const { log, lines } = capture({ filter: timeFilter(options) });
  log.info("x");
  expect(lines).toEqual(passes ? ["x"] : []);
});

test.each([
  [() => timeFilter({ start: "25:00" }), /TimeFilter, option "start".*not a time of day/],
  [() => timeFilter({ timezone: "Mars/Base" }), /not a time zone/],
  [() => thresholdFilter({ level: "loud" }), /"loud" is not a level/],
  [() => regexFilter({ regex: "(" }), /RegexFilter, option "regex"/],
  [() => markerFilter({} as never), /option "marker": it is required/],
])("a wrong option is named (%#)", (create, message) => {
  expect(create).toThrow(message);
});
