import { inspect } from "node:util";
import fc from "fast-check";
import {
  configure,
  consoleAppender,
  flush,
  getLogger,
  listAppender,
  MapMessage,
  printfMessageFactory,
  redactionPolicy,
  rewriteAppender,
  StructuredDataMessage,
  ThreadContext,
} from "logferry";
import { expect, test } from "vitest";
import { capture, fail } from "../support/capture.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const redacting = (options?: Parameters<typeof redactionPolicy>[0]) =>
  capture({ policies: [redactionPolicy(options)] });
const whole = (value: unknown) => inspect(value, { depth: null });

test.each([
  ["mail ana.b+x@mail.example.com now", "mail # now"],
  ["/find?q=zoë%40example.org&page=2", "/find?q=#&page=2"],
  ["4111111111111111, 4111 1111 1111 1111 123, 3782-822463-10005", "#, # 123, #"],
  ["sent Bearer abc.def-123456", "sent #"],
  [`eyJhbGc.eyJzdWI.c2ln and ghp_${"a".repeat(36)}`, "# and #"],
  ["postgres://ana:hunter2@db/shop", "postgres://#@db/shop"],
  ["/cb?access_token=abc&state=1", "/cb?access_token=#&state=1"],
  ['{"userPassword": "a \\" b", "id": 7}', '{"userPassword": "#", "id": 7}'],
  ["Authorization: Basic YTpi sent", "Authorization: # sent"],
])("%s becomes %s", (text, expected) => {
  const { log, lines } = redacting({ replacement: "#" });
  log.info(text);
  expect(lines).toEqual([expected]);
});

test.each([
  "order 4111111111111112 at 1767323045678",
  "0.4111111111111111",
  "pay@https://shop.example/react@18.2.0/a.js:1:2",
  "tokens=3, a task-list-of-many-many-things",
])("%s is left alone", (text) => {
  const { log, lines } = redacting();
  log.info(text);
  expect(lines).toEqual([text]);
});

test("keys are found at any depth and in any spelling, and the caller's objects stay as they were", () => {
  const { log, events } = redacting({ replacement: "#" });
  const fields = {
    id: 7,
    headers: { "X-API-Key": "k" },
    list: [{ client_secret: { a: 1 } }],
    pairs: [["cookie", "c"]],
    card: 4111111111111111,
    by: { "a@b.example": 1, "c@d.example": 2 },
  };
  const before = structuredClone(fields);
  log.info("x", fields);
  expect(events[0].fields).toEqual({
    id: 7,
    headers: { "X-API-Key": "#" },
    list: [{ client_secret: "#" }],
    pairs: [["cookie", "#"]],
    card: "#",
    by: { "# 0": 1, "# 1": 2 },
  });
  expect(fields).toEqual(before);
});

test("a path hides one place, in the message too", () => {
  const { log, events } = redacting({
    paths: ["fields.users.*.name", "context.**.ip", "parameters.0.name"],
    replacement: "#",
  });
  log
    .with({ ip: 1, a: { b: { ip: 2 } } })
    .info("for {}", { name: "ana", id: 7 }, { users: [{ name: "bo" }], name: "shop", ip: 3 });
  expect(events).toMatchObject([
    {
      message: "for {name=#, id=7}",
      fields: { users: [{ name: "#" }], name: "shop", ip: 3 },
      context: { ip: "#", a: { b: { ip: "#" } } },
    },
  ]);
});

test("a secret under a key is nowhere in the event, however it was logged", () => {
  const secret = fc.tuple(fc.string(), fc.string()).map(([a, b]) => `HIDDEN${a} HIDDEN${b} HIDDEN`);
  fc.assert(
    fc.property(secret, fc.boolean(), (text, isObject) => {
      const password = isObject ? { a: text, b: [text] } : text;
      const { log, events } = redacting();
      log.info("{}", { user: { password } });
      log.info("password={} for {}", password, "ana");
      log.info({ password, user: { password } });
      log.info([{ password }]);
      log.info(new MapMessage({ password }));
      log.info(new StructuredDataMessage("id", "text", "type", { password }));
      log.with({ password }).info("x", [{ password }], new Map([["password", password]]));
      log.error("{}", 1, new Error("x", { cause: Object.assign(new Error("y"), { password }) }));
      log.traceExit({ password });
      expect(events).toHaveLength(9);
      expect(whole(events)).not.toContain("HIDDEN");
    }),
    { seed: 6, numRuns: 100 },
  );
});

test("printf messages lose their secrets too", () => {
  const { log, lines } = capture({
    policies: [redactionPolicy({ replacement: "#" })],
    messageFactory: printfMessageFactory(),
  });
  log.info("%j %s", { secret: [1, 2] }, { token: "a b" });
  expect(lines).toEqual(['{"secret":"#"} {token=#}']);
});

test("from a file it covers every appender, early events, and the error that the console gets", async () => {
  const loading = configureXml(`<Configuration><RedactionPolicy keys="pin" patterns="email" regex="ID-\\d+"/>
    <Appenders><List name="out"><JsonLinesLayout/></List><Console name="console"/></Appenders>
    <Loggers><Root><Property name="pin">9876</Property><AppenderRef ref="out"/><AppenderRef ref="console"/></Root></Loggers></Configuration>`);
  const error = new Error("no ana@example.com");
  ThreadContext.push("ID-5");
  getLogger("a").error("failed for {}", "ID-5", error);
  const { lines, problems } = await loading;
  expect(problems).toEqual([]);
  expect(JSON.parse(lines[0])).toMatchObject({
    message: "failed for [REDACTED]",
    context: { pin: "[REDACTED]" },
    error: { message: "no [REDACTED]" },
  });
  expect(whole(printed)).toContain("no [REDACTED]");
  expect(whole([lines, printed])).not.toMatch(/ana@|ID-5/);
  expect(error.message).toBe("no ana@example.com");
});

test("inside a Rewrite it covers that appender's alone", () => {
  const [open, hidden] = [listAppender(), listAppender()];
  configure({ root: { appenders: [rewriteAppender({ appenders: [hidden], policies: [redactionPolicy()] }), open] } });
  getLogger().error("token=abc");
  expect([open.lines, hidden.lines]).toEqual([["token=abc"], ["token=[REDACTED]"]]);
});

test("an event whose policy throws is counted, and shown nowhere", async () => {
  configure({ policies: [{ rewrite: fail }], root: { appenders: [consoleAppender()] } });
  getLogger("a").error("token=abc");
  expect((await flush()).dropped).toBe(1);
  expect(printed.map(({ text }) => text)).toEqual(["logferry: An event of a was lost: broken"]);
});

test("long text that nearly matches is got through", () => {
  const { log, lines } = redacting();
  const parts = [
    "a",
    "a.",
    "4",
    "eyJ-",
    "a@",
    "://a:",
    "token",
    "auth=a ",
    '\\"',
    "--a ",
    "4111 ",
    "Basic aA",
    "%3D",
    "] :",
  ];
  const texts = parts.map((part) => part.repeat(100_000));
  for (const text of texts) log.info(text);
  expect(lines.map((line) => line.length)).toEqual(texts.map((text) => text.length));
});

test("long text of keys within one another's values is got through", () => {
  const { log, lines } = redacting();
  const parts = ["token=", "token=x!", "token='", "token=[", "cookie=a; ", "<token>", "a/token: "];
  for (const part of parts) log.info(`${part.repeat(9000)}{}`, "x");
  expect(lines.map((line) => line.includes("[REDACTED]"))).toEqual(parts.map(() => true));
});

test("a value under a symbol is left out, since a console would show it", () => {
  const { log, events } = redacting();
  log.info("x", { id: 7, [Symbol("token")]: "swordfish" });
  expect(whole(events)).not.toContain("swordfish");
});

test("a wrong option says how to put it right", () => {
  expect(() => redactionPolicy({ patterns: "phone" })).toThrow(
    /"phone" is not a ready pattern. Use token, email, card/,
  );
  const spaced = redactionPolicy({ paths: "fields.a fields.b c" });
  const event = { message: "", context: {}, contextStack: [], fields: { a: 1, "b c": 2, d: 3 } };
  expect(spaced.rewrite(event as never).fields).toEqual({ a: "[REDACTED]", "b c": "[REDACTED]", d: 3 });
  expect(() => redactionPolicy({ paths: "user.name" })).toThrow(/must begin with fields/);
  expect(() => configure({ policies: [redactionPolicy as never] })).toThrow(/what a plugin returns/);
});
