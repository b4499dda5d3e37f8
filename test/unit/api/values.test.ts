import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as logferry from "logferry";
import { configure, flush, getLogger, listAppender, valueLimits } from "logferry";
import { expect, test } from "vitest";
import { configureXml, isolateLogging } from "../support/set-up.js";
import { capture, fail } from "../support/capture.js";

isolateLogging();

function copyOf(value: unknown, limits?: Parameters<typeof valueLimits>[0]) {
  const { log, events } = capture({ limits: valueLimits(limits) });
  log.info("x", { value });
  return events[0].fields?.value;
}

const nested = (depth: number, core: unknown) => Array.from({ length: depth }).reduce((inner) => ({ inner }), core);

test.each([
  ["a URL", new URL("https://shop.example/a?b=1"), "https://shop.example/a?b=1"],
  [
    "a Request",
    new Request("https://shop.example/a", { method: "PUT", body: "x", headers: { cookie: "c" } }),
    { method: "PUT", url: "https://shop.example/a" },
  ],
  [
    "a Response",
    new Response("x", { status: 404, statusText: "Gone" }),
    { status: 404, statusText: "Gone", type: "default" },
  ],
  ["Headers", new Headers({ Accept: "text/html" }), { accept: "text/html" }],
  [
    "a query that repeats a key",
    new URLSearchParams("a=1&a=2"),
    [
      ["a", "1"],
      ["a", "2"],
    ],
  ],
  ["a File", new File(["abc"], "a.txt", { type: "text/plain" }), { name: "a.txt", size: 3, type: "text/plain" }],
  ["an event", new CustomEvent("paid", { detail: { id: 7 } }), { type: "paid", detail: { id: 7 } }],
  [
    "binary data",
    [Buffer.from("abc"), new SharedArrayBuffer(2)],
    ["[Uint8Array of 3 bytes]", "[SharedArrayBuffer of 2 bytes]"],
  ],
  ["dates", [new Date(0), new Date(NaN)], ["1970-01-01T00:00:00.000Z", "Invalid Date"]],
  [
    "what JSON lacks",
    [10n ** 20n, NaN, -Infinity, Symbol("s"), /a/g],
    ["100000000000000000000", "NaN", "-Infinity", "Symbol(s)", "/a/g"],
  ],
  ["boxed values", [Object("ab"), Object(0), Object(1n)], ["ab", 0, "1"]],
  [
    "collections of another realm",
    runInNewContext('[new Map([["a", new Set([1])]]), new Map([[1, 2]])]'),
    [{ a: [1] }, [[1, 2]]],
  ],
  [
    "a toJSON that returns its object",
    {
      a: 1,
      toJSON() {
        return this;
      },
    },
    { a: 1, toJSON: "[Function toJSON]" },
  ],
  ["data that resembles a DOM node", { nodeType: 1, nodeName: "A" }, { nodeType: 1, nodeName: "A" }],
  [
    "a bad value among good ones",
    {
      a: 1,
      get b() {
        return fail();
      },
      c: 3,
    },
    { a: 1, b: "[Unreadable: broken]", c: 3 },
  ],
])("%s is readable", (_, value, expected) => {
  expect(copyOf(value)).toEqual(expected);
});

test("an error keeps its parts, its members and a chain of causes longer than maxDepth", () => {
  const root = new AggregateError([runInNewContext('new RangeError("far")')], "all");
  const chain = Array.from({ length: 30 }).reduce((cause) => new Error("wrapped", { cause }), root);
  let copy = copyOf(Object.assign(chain as Error, { code: 7 }));
  expect(copy).toMatchObject({ name: "Error", code: 7, stack: expect.stringContaining("values.test.ts") });
  for (let link = 0; link < 30; link++) copy = copy.cause;
  expect(copy).toMatchObject({ name: "AggregateError", errors: [{ name: "RangeError", message: "far" }] });
});

test("an error stays one at the limits of depth and breadth", () => {
  const error = Object.assign(new TypeError("deep"), { a: 1, b: 2 });
  expect(copyOf(nested(1, error), { maxDepth: 2, maxEntries: 1 })).toEqual(
    nested(1, { name: "TypeError", message: "deep", stack: error.stack, a: 1, "…": "[1 more]" }),
  );
});

test("a file sets the limits, and each leaves its mark", async () => {
  const { lines, problems } = await configureXml(`<Configuration>
    <ValueLimits maxDepth="2" maxEntries="2" maxStringLength="5" maxSize="1000"/>
    <Appenders><List name="out"/></Appenders><Loggers><Root><AppenderRef ref="out"/></Root></Loggers></Configuration>`);
  getLogger().error(
    "{} {} {} {}",
    [[[1]]],
    new Set([1, 2, 3]),
    new Map(Object.entries({ a: 1, b: 2, c: 3, d: 4 })),
    "abcdefg",
  );
  getLogger().error("x".repeat(1007));
  expect([problems, lines]).toEqual([
    [],
    [
      "[[[Too deep]]] [1, 2, [1 more]] {a=1, b=2, …=[2 more]} abcde[2 more characters]",
      `${"x".repeat(1000)}[7 more characters]`,
    ],
  ]);
});

test("limits hold for context data, and end with their configuration", () => {
  const { log, events } = capture({ limits: valueLimits({ maxEntries: 1 }) });
  log.with({ a: 1, b: 2 }).info("x");
  expect(events[0].context).toEqual({ a: 1, "…": "[1 more]" });
  const next = capture();
  next.log.info("{}", [1, 2]);
  expect(next.lines).toEqual(["[1, 2]"]);
});

test("a huge value does not cost its neighbours", () => {
  const huge = Array(1000).fill(Array(1000).fill("x".repeat(1000)));
  expect(copyOf({ huge, again: huge, id: 7, error: new Error("kept") })).toMatchObject({
    id: 7,
    error: { message: "kept" },
  });
});

test("the limits bound the work on a value without end", () => {
  let reads = 0;
  const keys = Array.from({ length: 50 }, (_, at) => `k${at}`);
  const endless = (): object =>
    new Proxy(Object.fromEntries(keys.map((key) => [key, 0])), {
      get: (_, key) => (keys.includes(key as string) ? (reads++, endless()) : undefined),
    });
  expect(JSON.stringify(copyOf(endless(), { maxSize: 10_000 }))).toMatch(/\[\d+ more\]/);
  expect(reads).toBeLessThan(10_000 / 16 + 20);
});

const awkward = fc.oneof(
  fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withBoxedValues: true,
    withNullPrototype: true,
    withSparseArray: true,
    withUnicodeString: true,
  }),
  fc.string({ unit: "binary", maxLength: 3000, size: "max" }),
  fc.constantFrom(Symbol("s"), new URL("https://shop.example"), new Response(), new Proxy({}, { ownKeys: fail }), {
    toJSON: fail,
  }),
);
const key = fc.oneof(
  fc.string(),
  fc.constantFrom("__proto__", "constructor", "toString", "stack", "message", "cause", "errors", "length"),
);
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    awkward,
    fc.dictionary(key, tie("value"), { maxKeys: 4 }),
    fc.array(tie("value"), { maxLength: 4 }).map((items) => (items.push(items), items)),
    fc
      .tuple(key, tie("value"))
      .map(([name, value]) => Object.defineProperty(new Error("x"), name, { value, enumerable: true })),
  ),
}));

test("any value, in any position, comes through every layout beside its neighbour", async () => {
  const json = [
    logferry.jsonLinesLayout(),
    logferry.jsonLayout({ properties: true, compact: true }),
    logferry.otlpLayout(),
  ];
  const text = [logferry.patternLayout({ pattern: "%m %X %K %ex %rEx" }), logferry.messageLayout()];
  const lists = [...json, ...text].map((layout) => listAppender({ layout }));
  configure({ root: { level: "all", appenders: lists } });
  fc.assert(
    fc.property(anyValue, (value) => {
      getLogger("a").with({ value }).info("{} {}", value, "neighbour", { value }, value);
      const lines = lists.map((list) => list.lines.splice(0));
      expect(lines).toEqual(lists.map(() => [expect.stringContaining(" neighbour")]));
      for (const [line] of lines.slice(0, json.length)) expect(JSON.parse(line)).toBeTypeOf("object");
    }),
    { seed: 6, numRuns: 400 },
  );
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
});

test("JSON data within the limits is copied exactly", () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 6 }), (value) => JSON.stringify(copyOf(value)) === JSON.stringify(value)),
    { seed: 6, numRuns: 300 },
  );
});

test("no copy is much larger than maxSize", () => {
  const sizeOf = (value: unknown): number =>
    typeof value === "object" && value
      ? Object.entries(value)
          .flat()
          .reduce((sum: number, part) => sum + sizeOf(part), 0)
      : String(value).length;
  fc.assert(
    fc.property(fc.array(anyValue, { minLength: 20, maxLength: 40 }), (value) => {
      expect(sizeOf(copyOf(value, { maxSize: 2000 }))).toBeLessThan(2500);
    }),
    { seed: 6, numRuns: 60 },
  );
});
