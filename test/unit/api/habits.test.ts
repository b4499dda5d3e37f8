// Calls as people write them after console, pino, winston and SLF4J.
import fc from "fast-check";
import { getLogger, patternLayout, printfMessageFactory, valueLimits } from "logferry";
import { expect, test } from "vitest";
import { capture } from "../support/capture.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const [first, second] = [new TypeError("bad"), new RangeError("far")];

test("an error that fills a placeholder is the event's error too", () => {
  const { log, events } = capture();
  log.error("failed: {}", first);
  log.error({ id: 7 }, "{} failed: {}", "it", first);
  log.error("failed: {}", first, first);
  void log.error`failed: ${first}`;
  for (const event of events)
    expect(event).toMatchObject({
      message: expect.stringMatching(/failed: TypeError: bad$/),
      error: { stack: first.stack },
      extra: undefined,
    });
});

test("with several errors the left-over one is the event's, and no stack is lost", () => {
  const { log, events } = capture({ messageFactory: printfMessageFactory() });
  log.error("after %s", first, second);
  log.error("%s, %s", second, first);
  const kept = { error: { stack: second.stack }, extra: [{ stack: first.stack }] };
  expect(events).toMatchObject([kept, kept]);
});

test("a field that a later one displaces is kept among the left-overs", () => {
  const { log, events } = capture();
  log.info("moved", { id: "first", by: "ana", to: undefined }, { id: "second", by: "ana", to: 1 }, { id: undefined });
  expect(events[0].extra).toEqual([{ id: "first" }, { id: "second" }]);
  log.info("moved", { id: "first" }, { id: "second" });
  expect(events[1]).toMatchObject({ fields: { id: "second" }, extra: [{ id: "first" }] });
});

class PaymentError extends Error {}
class Declined extends PaymentError {}
class BadInput extends TypeError {}
class Named extends Error {
  name = "Chosen";
}
class Shared extends Error {}
Shared.prototype.name = "LibraryError";

test.each([
  [new PaymentError(), "PaymentError"],
  [new Declined(), "Declined"],
  [new BadInput(), "BadInput"],
  [new Named(), "Chosen"],
  [new (class Child extends Shared {})(), "LibraryError"],
  [new (class t extends Error {})(), "Error"],
  [new (class extends TypeError {})(), "TypeError"],
  [new DOMException("x"), "Error"],
  [new DOMException("x", "AbortError"), "AbortError"],
])("error %# has the name that says most", (error, name) => {
  const { log, events } = capture();
  log.error("x", error);
  expect(events[0].error.name).toBe(name);
});

test("a tagged template is a message with parameters", () => {
  const { log, events } = capture();
  void log.info`Added ${2} of ${"tea"}`;
  void log.info`{} in C:\users for ${{ id: 7 }}`;
  log.info(["an", "array"]);
  expect(events).toMatchObject([
    { message: "Added 2 of tea", template: "Added {} of {}", parameters: [2, "tea"], extra: undefined },
    { message: "{} in C:\\users for {id=7}", fields: undefined },
    { message: "[an, array]" },
  ]);
});

test("a tagged template works before any configuration", () => {
  void getLogger("shop").error`Added ${2} of ${"tea"}`;
  expect(printed.map(({ text }) => text)).toEqual(["ERROR shop - Added 2 of tea"]);
});

test("%args shows the left-over arguments", () => {
  const { log, lines } = capture({ layout: patternLayout({ pattern: "%m%notEmpty{ %args}" }) });
  log.info("Added {}", 2, "tea", [1, { a: 2 }], null, { field: 1 });
  log.info("Nothing");
  expect(lines).toEqual(["Added 2 tea [1, {a=2}] null", "Nothing"]);
});

test("no cut leaves half of a character", () => {
  const text = fc.string({ unit: fc.constantFrom("a", ".", "😀", "𝒳"), minLength: 30, maxLength: 60 });
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 25 }), (text, length) => {
      const pattern = `%.${length}c|%.-${length}c|%maxLen{%c}{${length}}|%c{${length}.}|%m|%K`;
      const { lines } = capture({
        layout: patternLayout({ pattern }),
        limits: valueLimits({ maxStringLength: length, maxSize: 1000 + length }),
        messageFactory: printfMessageFactory(),
      });
      getLogger(text).info(`%.${length}s %s`, text, text, { [text.repeat(40)]: text });
      getLogger(text).info(text.repeat(40));
      expect(lines.map((line) => line.isWellFormed())).toEqual([true, true]);
    }),
    { seed: 13 },
  );
});

test.each(["", "a"])("nor does a problem that quotes a long value", async (start) => {
  const { problems } = await configureXml(
    `<Configuration><Loggers><Root level="${start}${"😀".repeat(2000)}${start}"/></Loggers></Configuration>`,
  );
  expect(problems.map((problem) => problem.isWellFormed())).toEqual([true]);
});

test("an application's error keeps its own properties beside a response's summary", () => {
  const { log, events } = capture();
  const response = new Response("", { status: 402, headers: { "set-cookie": "a=1" } });
  const own = { orderId: 7, body: { reason: "declined" } };
  log.error("x", Object.assign(new Error("no"), { response, ...own }));
  log.error("x", Object.assign(new Error("no"), { headers: ["id"], options: { retries: 2 }, request: { id: 1 } }));
  expect(events[0].error).toMatchObject({ status: 402, response: { status: 402 }, ...own });
  expect(events[1].error).toMatchObject({ headers: ["id"], options: { retries: 2 }, request: { id: 1 } });
});

test.each([{ config: { headers: ["sku"], file: "a.csv" } }, { status: "bad-header", headers: ["sku"] }])(
  "an error whose headers are not HTTP's keeps them: %j",
  (members) => {
    const { log, events } = capture();
    log.error("x", Object.assign(new Error("no"), members));
    expect(events[0].error).toMatchObject(members);
  },
);

test.each([
  { status: 401, headers: [["set-cookie", "s3cret"]] },
  { response: { status: 401, headers: ["set-cookie", "s3cret"] } },
  { config: { url: "/a", headers: [["authorization", "s3cret"]] } },
])("HTTP's headers are left out even as a list: %j", (members) => {
  const { log, events } = capture();
  log.error("x", Object.assign(new Error("no"), members));
  expect(JSON.stringify(events[0].error)).not.toContain("s3cret");
});
