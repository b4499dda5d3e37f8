import { gzipSync } from "node:zlib";
import fc from "fast-check";
import {
  autoContext,
  configure,
  consoleAppender,
  ecsLayout,
  flush,
  getLogger,
  getMarker,
  jsonLayout,
  jsonLinesLayout,
  listAppender,
  messageLayout,
  otlpLayout,
  patternLayout,
  redactionPolicy,
  writerAppender,
} from "logferry";
import { createRelay } from "logferry/relay";
import { expect, test } from "vitest";
import { server, withCollector } from "../support/collector.js";
import { printed } from "../support/set-up.js";
import { backEnd, lines, numbered, record, relayTo } from "./support.js";

withCollector();

const MARKS = { "logferry.relayed": true, "logferry.receivedAt": expect.stringMatching(/^\d{4}-.*Z$/) };
const statusOf = async (answer) => (await answer).status;

test("a record keeps all that it has, is marked, and gets nothing of the server's own context", async () => {
  const error = {
    name: "TypeError",
    message: "boom",
    stack: "t@a.js:1:1",
    code: 7,
    cause: { name: "Error", message: "root" },
  };
  const sent = record("two\nlines {} ${env:HOME}", {
    level: "NOTICE",
    marker: "AUDIT",
    context: { user: "ana" },
    contextStack: ["a"],
    fields: { n: [1] },
    error,
    extra: [null],
    realm: "worker",
  });
  await relayTo([backEnd()], {}, { autoContext: autoContext({ service: "relay" }) })(lines(sent));
  expect(server.received).toEqual([{ ...sent, context: { user: "ana", ...MARKS } }]);
});

test("levels and redaction apply", async () => {
  const post = relayTo([backEnd()], {}, { policies: [redactionPolicy()] });
  expect(await statusOf(post(lines(record("a", { level: "DEBUG" }))))).toBe(204);
  await post(lines(record("password=hunter2", { id: "b", fields: { token: "hunter2" } })));
  expect([server.requests.length, server.requests[0].body.includes("hunter2")]).toEqual([1, false]);
});

test.each([
  ["JsonLinesLayout", jsonLinesLayout()],
  ["JsonLayout", jsonLayout({ properties: true })],
  [
    "JsonLayout in lines",
    jsonLayout({
      compact: true,
      eventEol: true,
      includeTimeMillis: true,
      properties: true,
      propertiesAsList: true,
      stacktraceAsString: true,
    }),
  ],
  ["OtlpLayout", otlpLayout()],
])("it takes what %s sends, plain or gzipped, under any type", async (_, layout) => {
  const list = listAppender();
  configure({ root: { level: "info", appenders: [backEnd({ layout }), list] } });
  for (const text of ["é", "b"])
    getLogger("cart").with({ "service.name": "shop" }).warn(getMarker("AUDIT"), text, { n: 1 }, new TypeError("boom"));
  await flush();
  const [{ body }] = server.requests.splice(0);
  const post = relayTo();
  for (const answer of [
    await post(`\ufeff${body}`, { "content-type": "text/plain" }),
    await post(gzipSync(body), { "content-encoding": "gzip" }),
  ])
    expect(answer.ok).toBe(true);
  const expected = list.events.map(({ id, time, message }) => ({
    ...{ id, message, time: new Date(time).toISOString(), level: "WARN", logger: "cart", marker: "AUDIT" },
    ...{
      context: { "service.name": "shop" },
      fields: { n: 1 },
      error: { name: "TypeError", stack: expect.stringContaining("requests.test") },
    },
  }));
  expect(server.received).toMatchObject([...expected, ...expected]);
});

test("a bad record costs only itself, and is counted. A body with no good one is refused", async () => {
  const post = relayTo();
  const deep = `{"id":"deep","message":"deep","fields":{"n":1e999,"a":${"[".repeat(50_000)}${"]".repeat(50_000)}}}`;
  const bad = [
    "{oops",
    "null",
    record("x", { level: 5 }),
    record("x", { time: "never" }),
    record("x", { error: { name: 1 } }),
    record("x", { logger: "x".repeat(300) }),
  ];
  const answer = await post(lines(record("a"), ...bad, deep, record("b")));
  expect([answer.status, await answer.json()]).toEqual([200, { accepted: 3, rejected: 6, cause: "it is not JSON" }]);
  await flush();
  expect([server.messages, server.reportedDrops]).toEqual([["a", "deep", "b"], 6]);
  expect(server.reportedReasons).toEqual({ damaged: 6 });
  expect([await statusOf(post("some text")), await statusOf(post(""))]).toEqual([400, 204]);
});

test("a client's text begins no line of its own in any text, and stays as it is", async () => {
  const forged = "a\nERROR forged\r\nERROR forged\u2028\x1b[2J ${env:HOME} %p {}";
  const written = [];
  const write = (text) => void written.push(text);
  const pattern = patternLayout({ pattern: "%p %c %t %marker %m %X %x %K %args ${ctx:a} %ex%n" });
  const appenders = [
    ...[pattern, messageLayout(), undefined].map((layout) => writerAppender({ write, layout })),
    consoleAppender(),
  ];
  const error = { name: forged, message: forged, stack: `${forged}\n    at ${forged}`, cause: forged };
  const texts = Object.fromEntries(["level", "logger", "marker", "realm"].map((key) => [key, forged]));
  await relayTo(appenders)(
    lines(
      record(forged, {
        ...texts,
        context: { a: forged, [forged]: [forged] },
        contextStack: [forged],
        fields: { a: forged },
        extra: [forged],
        error,
      }),
    ),
  );
  const all = [...written, ...printed.flatMap(({ args }) => args.filter((arg) => typeof arg === "string"))];
  expect(all.length).toBeGreaterThan(3);
  for (const text of all) expect([/^ERROR/im.test(text), text.includes("\x1b")], text).toEqual([false, false]);
  expect(written[1]).toBe("a\\nERROR forged\\r\\nERROR forged\\u2028\\x1b[2J ${env:HOME} %p {}");
});

test("the limits on size, inflated size and count refuse before the rest is read", async () => {
  const post = relayTo([backEnd()], { maxBodyBytes: 100_000, maxRecords: 5 });
  let pulls = 0;
  const endless = new ReadableStream({ pull: (controller) => (pulls++, controller.enqueue(new Uint8Array(10_000))) });
  const bodies = [endless, gzipSync(Buffer.alloc(50_000_000)), lines(...numbered(6)), JSON.stringify(numbered(6))];
  for (const body of bodies) expect(await statusOf(post(body))).toBe(413);
  expect([pulls < 20, server.requests]).toEqual([true, []]);
  expect(await statusOf(post(gzipSync(lines(...numbered(5))).subarray(0, 40)))).toBe(400);
  expect(await statusOf(post("", { "content-encoding": "br" }))).toBe(415);
  expect(await statusOf(post(undefined, {}, { method: "GET" }))).toBe(405);
});

test("each client has its own rate, and cannot get another by a header", async () => {
  const post = relayTo([backEnd()], { maxRequestsPerMinute: 2 });
  const from = (hostname, forwarded?) =>
    post("", forwarded ? { "x-forwarded-for": forwarded } : {}, {}, { remoteAddr: { hostname } });
  const statuses = async (...clients) => Promise.all(clients.map(([peer, header]) => statusOf(from(peer, header))));
  expect(await statuses(["192.0.2.1", "1"], ["192.0.2.1", "2"], ["192.0.2.1", "3"], ["192.0.2.2"])).toEqual([
    204, 204, 429, 204,
  ]);
  expect(await statuses(["127.0.0.1", "1, a"], ["127.0.0.1", "2, a"], ["127.0.0.1", "a"], ["127.0.0.1", "b"])).toEqual([
    204, 204, 429, 204,
  ]);
  expect(await statuses(["2001:db8::1"], ["2001:db8:0:0:1::"], ["2001:db8::3"], ["2001:db8:1::"])).toEqual([
    204, 204, 429, 204,
  ]);
  expect((await from("192.0.2.1")).headers.get("retry-after")).toBe("30");
});

test("only its own origin and those that are listed may send", async () => {
  const post = relayTo([backEnd()], { origins: ["https://app.invalid/"] });
  const statuses = ["https://shop.invalid", "https://app.invalid", "https://other.invalid", "null"].map((origin) =>
    statusOf(post(lines(record("a")), { origin })),
  );
  expect([await Promise.all(statuses), server.requests.length]).toEqual([[204, 204, 403, 403], 2]);
  const preflight = await post(
    undefined,
    { origin: "https://app.invalid", "access-control-request-headers": "authorization" },
    { method: "OPTIONS" },
  );
  expect(Object.fromEntries(preflight.headers)).toMatchObject({
    "access-control-allow-origin": "https://app.invalid",
    "access-control-allow-headers": "authorization",
  });
  const { headers } = await relayTo([backEnd()], { origins: ["*"] })("x", { origin: "https://other.invalid" });
  expect([headers.get("access-control-allow-origin"), headers.get("access-control-allow-credentials")]).toEqual([
    "*",
    null,
  ]);
});

test("authorize refuses, answers, or adds context that a client cannot overwrite", async () => {
  const answers = { ana: { user: "ana" }, own: new Response(null, { status: 401 }), no: false };
  const authorize = async ({ headers }) =>
    headers.has("throw") ? Promise.reject(new Error("s3cret")) : answers[headers.get("authorization")];
  const post = relayTo([backEnd()], { authorize });
  const body = lines(
    record("a", { context: { user: "root", "logferry.relayed": false, "logferry.receivedAt": "never" } }),
  );
  expect(
    await Promise.all(["no", "unknown", "own", "ana"].map((authorization) => statusOf(post(body, { authorization })))),
  ).toEqual([403, 403, 401, 204]);
  expect(server.received.map(({ context }) => context)).toEqual([{ user: "ana", ...MARKS }]);
  const failed = await post(body, { throw: "1" });
  expect([failed.status, (await failed.text()).includes("s3cret")]).toEqual([503, false]);
});

test.each([otlpLayout, ecsLayout])("what authorize adds wins in a layout that merges names", async (layout) => {
  const post = relayTo([backEnd({ layout: layout() })], { authorize: () => ({ "org.id": "trusted" }) });
  const forged = { "org.id": "forged", "logferry.receivedAt": "forged" };
  const fields = layout === otlpLayout ? forged : undefined;
  await post(lines(record("a", { context: { ...forged, org_id: "forged" }, fields })));
  expect(server.requests[0].body).toContain("trusted");
  expect(server.requests[0].body).not.toContain("forged");
});

test("a page of another origin can read the answer that authorize gives", async () => {
  const origin = "https://other.invalid";
  const post = relayTo([backEnd()], { origins: [origin], authorize: () => new Response("no", { status: 401 }) });
  const answer = await post(lines(record("a")), { origin });
  expect([answer.status, answer.headers.get("access-control-allow-origin")]).toEqual([401, origin]);
});

test("what EcsLayout wrote is written again as it was", async () => {
  const page = listAppender();
  configure({ root: { level: "info", appenders: [page] } });
  const context = { "service.name": "shop", traceId: "a".repeat(32), tenant: "t" };
  getLogger("app").with(context).error("Failed", { orderId: 7 }, new TypeError("boom"), "more");
  const line = ecsLayout().format(page.events[0]);
  await relayTo([backEnd({ layout: ecsLayout() })])(line);
  const sent = JSON.parse(line);
  expect(JSON.parse(server.requests[0].body)).toEqual({
    ...sent,
    "event.created": MARKS["logferry.receivedAt"],
    labels: { ...sent.labels, logferry_relayed: "true" },
  });
});

test("a wrong option is named", () => {
  expect(() => createRelay({ maxRecord: 1 })).toThrow('there is no option "maxRecord"');
  expect(() => createRelay({ maxBodyBytes: "1MB" })).toThrow("maxBodyBytes must be a number");
  expect(() => createRelay({ origins: ["shop.invalid"] })).toThrow('"shop.invalid" is not an origin');
});

const KEYS =
  "id time level logger message marker context contextStack fields error extra realm loggerName instant thrown contextMap name stack cause errors extendedStackTrace key value __proto__ toString toJSON".split(
    " ",
  );
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.jsonValue({ maxDepth: 0, stringUnit: "binary" }),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie("value"), { maxKeys: 4 }),
  ),
}));

function relayToEveryLayout() {
  const lists = [
    jsonLinesLayout(),
    jsonLayout(),
    ecsLayout(),
    otlpLayout({ encoding: "protobuf" }),
    patternLayout({ pattern: "%d %c{1} %X %K %m %ex" }),
  ].map((layout) => listAppender({ layout }));
  return { lists, post: relayTo(lists, {}, { policies: [redactionPolicy()] }) };
}

const members = fc.dictionary(fc.constantFrom(...KEYS), value, { maxKeys: 3 });
const nearly = fc
  .tuple(members, members)
  .map(([top, error]) => JSON.stringify(record("x", { error: { name: "E", message: "m", ...error }, ...top })));
const between = fc.oneof(
  nearly,
  fc.tuple(nearly, fc.nat(99)).map(([text, at]) => text.slice(at)),
  fc.string({ unit: "binary" }),
);
const TEXTS = fc.sample(between, { seed: 1, numRuns: 1500 });
/** A request and its good records cost far more than a text between them, so texts share both. */
const PER_REQUEST = 100;

test.each(Array.from({ length: TEXTS.length / PER_REQUEST }, (_, at) => at * PER_REQUEST))(
  "whatever stands between two good records, they arrive, and every layout can write what is taken: from text %i",
  async (first) => {
    const { lists, post } = relayToEveryLayout();
    const good = Array.from({ length: PER_REQUEST + 1 }, (_, at) => `good ${at}`);
    const rest = good.slice(1).flatMap((message, at) => [TEXTS[first + at], record(message)]);
    expect((await post(lines(record(good[0]), ...rest))).ok).toBe(true);
    const messages = lists[0].lines.map((line) => JSON.parse(line).message);
    expect([messages[0], messages.at(-1)]).toEqual([good[0], good.at(-1)]);
    expect(messages.filter((message) => good.includes(message))).toEqual(good);
    const taken = lists.map(({ events }) => events.map(({ id, message }) => `${id} ${message}`));
    for (const one of taken) expect(one).toEqual(taken[0]);
    for (const list of lists) expect(list.lines).toHaveLength(messages.length);
  },
);

test("no body makes it fail", async () => {
  const { post } = relayToEveryLayout();
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        fc.uint8Array(),
        fc.uint8Array().map((bytes) => Uint8Array.of(0x1f, 0x8b, ...bytes)),
        value.map((one) => JSON.stringify({ resourceLogs: [{ scopeLogs: [{ logRecords: one }] }] })),
      ),
      async (body) => {
        expect(await statusOf(post(body))).toBeLessThan(500);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
