import { getMarker, MapMessage, printfMessageFactory, reusableMessageFactory, StructuredDataMessage } from "logferry";
import { describe, expect, test, vi } from "vitest";
import { isolateLogging } from "../support/set-up.js";
import { capture, fail } from "../support/capture.js";

isolateLogging();

class Money {
  cents = 250;
  toString() {
    return "2.50 EUR";
  }
}

describe.each([
  ["default", undefined],
  ["reusable", reusableMessageFactory()],
])("the %s message factory", (_, messageFactory) => {
  test.each<[string, unknown[], string]>([
    ["Added {} x {}", [2, "sku-1"], "Added 2 x sku-1"],
    ["{} {}", ["{}", 2], "{} 2"],
    ["{} and {}", [1], "1 and {}"],
    ["\\{} {}", [1], "{} 1"],
    ["{} \\{}", [1], "1 {}"],
    ["C:\\\\{}", ["x"], "C:\\x"],
    ["no arguments \\{}", [], "no arguments \\{}"],
    ["{} {} {} {} {}", [null, undefined, NaN, 10n, Symbol("s")], "null undefined NaN 10 Symbol(s)"],
    ["{}", [{ a: [1, { b: 2 }] }], "{a=[1, {b=2}]}"],
    ["{} {} {}", [new Map([["a", 1]]), new Map([[1, 2]]), new Set([1])], "{a=1} [[1, 2]] [1]"],
    ["{} {} {}", [new Date(0), /a+/g, new URL("https://a.test/")], "1970-01-01T00:00:00.000Z /a+/g https://a.test/"],
    ["{}", [new Money()], "2.50 EUR"],
    ["{}", [new Uint8Array(3)], "[Uint8Array of 3 bytes]"],
    ["{}", [fail], "[Function fail]"],
    ["{}", [new TypeError("bad")], "TypeError: bad"],
    ["${env:TZ} {}", ["${env:TZ}"], "${env:TZ} ${env:TZ}"],
  ])("fills %s (%#)", (template, args, message) => {
    const { log, lines } = capture({ messageFactory });
    log.info(template, ...args);
    expect(lines).toEqual([message]);
  });

  test("keeps each event's parameters apart, even when an argument logs", () => {
    const { log, events } = capture({ messageFactory });
    log.info("outer {} {}", 1, { toString: () => (log.info("inner {}", 2), "x") });
    log.info("last {}", 3);
    expect(events.map(({ template, parameters }) => [template, parameters])).toEqual([
      ["inner {}", [2]],
      ["outer {} {}", [1, "x"]],
      ["last {}", [3]],
    ]);
  });
});

test.each<[string, unknown[], string]>([
  ["%s owes %.2f", ["ana", 2.5], "ana owes 2.50"],
  ["%5d|%-5d|%05d|%+d|%,d", [1, 2, -3, 4, 1234567], "    1|2    |-0003|+4|1,234,567"],
  ["%x %X %o %b %S", [255, 255, 8, 1, "a"], "ff FF 10 true A"],
  ["%2$s %1$s", ["a", "b"], "b a"],
  ["%j 100%% %s", [{ a: 1 }], '{"a":1} 100% %s'],
  ["%s", [new Money()], "2.50 EUR"],
])("the printf factory fills %s", (template, args, message) => {
  const { log, lines } = capture({ messageFactory: printfMessageFactory() });
  log.info(template, ...args);
  expect(lines).toEqual([message]);
});

describe("arguments that are left over", () => {
  const error = new RangeError("boom");

  test.each([
    [["Order {} failed", 7, { id: 1 }, error]],
    [["Order {} failed", 7, error, { id: 1 }]],
    [[error, "Order {} failed", 7, { id: 1 }]],
    [[{ id: 1 }, "Order {} failed", 7, error]],
    [[getMarker("SQL"), "Order {} failed", 7, error, { id: 1 }]],
    [[undefined, "Order {} failed", 7, error, { id: 1 }]],
  ])("become the fields and the error, in any order (%#)", ([first, ...rest]) => {
    const { log, events } = capture();
    log.error(first, ...rest);
    expect(events).toMatchObject([
      {
        message: "Order 7 failed",
        fields: { id: 1 },
        error: { name: "RangeError", message: "boom" },
        extra: undefined,
      },
    ]);
  });

  test("a leading error is not spent on a placeholder that lacks its argument", () => {
    const { log, events } = capture();
    log.error(error, "{} of {}", 1);
    expect(events).toMatchObject([{ message: "1 of {}", error: { message: "boom" } }]);
  });

  test("an error or an object alone gives the message too", () => {
    const { log, events } = capture();
    log.error(error);
    log.info({ op: "pay", id: 7 });
    expect(events).toMatchObject([
      { message: "boom", error: { name: "RangeError" } },
      { message: 'id="7" op="pay"', fields: { op: "pay", id: 7 } },
    ]);
  });

  test("several objects merge, and everything else is kept as extra", () => {
    const { log, events } = capture();
    log.info("x", { a: 1 }, 5, { b: 2 }, error, new Error("second"), [1]);
    expect(events[0].fields).toEqual({ a: 1, b: 2 });
    expect(events[0].extra).toMatchObject([5, { message: "second" }, [1]]);
  });

  test("an error keeps its own properties, its cause and its members", () => {
    const { log, events } = capture();
    log.error(Object.assign(new AggregateError([error], "all", { cause: "timeout" }), { code: 7 }));
    expect(events[0].error).toMatchObject({ code: 7, cause: "timeout", errors: [{ message: "boom" }] });
  });
});

test("a supplier is called once, and only if its event is logged", () => {
  const { log, lines, context } = capture();
  context.setLevel("", "info");
  const supplier = vi.fn(() => "costly {}");
  log.debug(supplier);
  expect(supplier).not.toHaveBeenCalled();
  log.info(getMarker("SQL"), supplier, 1);
  expect(supplier).toHaveBeenCalledOnce();
  expect(lines).toEqual(["costly 1"]);
});

test("a MapMessage's entries are the event's fields", () => {
  const { log, events } = capture();
  log.info(new MapMessage({ op: "login" }).with("by", "ana"));
  log.info(new StructuredDataMessage("tx", "Done", "Audit", new Map([["n", 1]])));
  expect(events).toMatchObject([
    { message: 'by="ana" op="login"', fields: { op: "login", by: "ana" } },
    { message: 'Audit [tx n="1"] Done', fields: { n: 1 }, structuredData: { id: "tx", type: "Audit" } },
  ]);
});

describe("flow calls", () => {
  test.each([undefined, printfMessageFactory()])("read the same under any message factory (%#)", (messageFactory) => {
    const { log, events } = capture({ messageFactory });
    log.traceEntry();
    log.traceEntry(1, { a: 2 });
    log.traceExit(3);
    log.traceExit();
    expect(events.map(({ level, marker, message }) => `${level} ${marker} ${message}`)).toEqual([
      "TRACE ENTER[ FLOW ] Enter",
      "TRACE ENTER[ FLOW ] Enter params(1, {a=2})",
      "TRACE EXIT[ FLOW ] Exit with(3)",
      "TRACE EXIT[ FLOW ] Exit",
    ]);
  });

  test("catching and throwing log the error", () => {
    const { log, events } = capture();
    log.catching(new Error("a"));
    log.throwing(new Error("b"));
    expect(
      events.map(({ level, marker, message, error }) => `${level} ${marker} ${message} ${error?.message}`),
    ).toEqual(["ERROR CATCHING[ EXCEPTION ] Catching a", "ERROR THROWING[ EXCEPTION ] Throwing b"]);
  });

  test("give their argument back even when they are off", () => {
    const { log, context } = capture();
    context.setLevel("", "off");
    const value = new Error("x");
    expect(log.traceExit(value)).toBe(value);
    expect(log.throwing(value)).toBe(value);
  });
});
