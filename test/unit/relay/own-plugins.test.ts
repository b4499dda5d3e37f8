// The relay and withReceipt, in front of users' transports, appenders and layouts.
import {
  configure,
  definePlugin,
  elementOption,
  failoverAppender,
  fileAppender,
  flush,
  getLogger,
  jsonLinesLayout,
  writerAppender,
} from "logferry";
import { withReceipt } from "logferry/relay";
import { beforeEach, expect, test } from "vitest";
import { server, withCollector } from "../support/collector.js";
import { contents, folder, withFolder } from "../support/folder.js";
import { printed } from "../support/set-up.js";
import { Inbox, never } from "../support/transport.js";
import { backEnd, lines, numbered, record, relayTo } from "./support.js";

withFolder();
withCollector();

let inbox: Inbox;
beforeEach(() => void (inbox = new Inbox()));

const THREE = lines(...numbered(3));
const statusOf = async (answer) => (await answer).status;
const pay = () => getLogger("audit").info("Paid");

test("the relay answers by a transport's receipt, and keeps nothing", async () => {
  const post = relayTo([inbox.plugin()], { timeout: 1000 });
  inbox.answer = () => ({ outcome: "retry", retryAfter: 6500 });
  const refusal = await post(THREE);
  expect([refusal.status, refusal.headers.get("retry-after")]).toEqual([503, "7"]);
  inbox.answer = never;
  expect(await statusOf(post(THREE))).toBe(503);
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  inbox.answer = (events) => ({ outcome: events.some(({ message }) => message === "1") ? "refused" : "delivered" });
  expect(await statusOf(post(THREE))).toBe(204);
  expect([inbox.messages, (await flush()).dropped]).toEqual([["0", "2"], 1]);
});

test("an appender answers for its own events, and a Failover takes over from its failure", async () => {
  const own = { append: (_event, _onFailure, request) => request.answer(Promise.resolve({ outcome: "retry" })) };
  expect(await statusOf(relayTo([own])(THREE))).toBe(503);
  expect(await statusOf(relayTo([failoverAppender({ primary: own, failovers: [backEnd()] })])(THREE))).toBe(204);
  expect(server.messages).toEqual(["0", "1", "2"]);
});

test.each(["retry", "refused"])("%s, which an appender tells of after an await, is no receipt", async (outcome) => {
  const append = async (_event, _onFailure, request) => (await null, request.answer({ outcome }));
  expect(await statusOf(relayTo([{ append }])(THREE))).toBe(503);
  expect(printed.map(({ text }) => text).join()).not.toContain("undefined");
});

test.each([
  ["declares", (inner) => ({ appenders: [inner], append: (event) => inner.append({ ...event, message: "x" }) })],
  ["spreads", (inner) => ({ ...inner, append: (event) => inner.append({ ...event, message: "x" }) })],
])("a wrapper that %s Fetch, and calls its append by itself, is no way past the receipt", async (_, wrap) => {
  const post = relayTo([wrap(backEnd())], { timeout: 3000 });
  expect(await statusOf(post(THREE))).toBe(204);
  expect(server.messages).toEqual(["x", "x", "x"]);
  server.behaviour = 503;
  expect(await statusOf(post(THREE))).toBe(503);
});

test("withReceipt resolves when the application's own events have arrived, or says why not", async () => {
  const remote = backEnd({ batchDelay: "1h" });
  configure({ root: { level: "info", appenders: [remote] } });
  expect(await withReceipt(pay)).toEqual({ outcome: "delivered" });
  expect(server.messages).toEqual(["Paid"]);
  server.behaviour = { status: 429, headers: { "retry-after": "2" } };
  expect(await withReceipt(pay)).toEqual({ outcome: "retry", reason: "HTTP 429", retryAfter: 2000, appender: remote });
  expect(remote.getCounts()).toMatchObject({ queued: 0, delivered: 1 });
});

test("withReceipt passes on what its work throws, and gives no receipt without a configuration", async () => {
  expect(await withReceipt(pay)).toMatchObject({ outcome: "retry", reason: expect.stringContaining("not configured") });
  configure({ root: { level: "info", appenders: [backEnd()] } });
  await expect(withReceipt(() => JSON.parse("{"))).rejects.toThrow(SyntaxError);
  pay();
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages).toEqual(["Paid"]);
});

test("withReceipt never lets an event go uncounted when its work throws or awaits", async () => {
  configure({ root: { level: "info", appenders: [backEnd()] } });
  await expect(withReceipt(() => (pay(), JSON.parse("{")))).rejects.toThrow(SyntaxError);
  expect(server.messages).toEqual(["Paid"]);
  await expect(withReceipt(async () => (await null, pay()))).rejects.toThrow("must log without awaiting");
  await flush();
  expect(server.messages).toEqual(["Paid", "Paid"]);
});

const FORGED = record("a\nERROR forged\u2028\x1b[2J", { fields: { "k\r": "v\nw" }, context: { user: "b\nc" } });
const text = ({ message, fields, context }) => `${message} ${Object.entries(fields).join()} ${context.user}\n`;
const ONE_LINE = "a\\nERROR forged\\u2028\\x1b[2J k\\r,v\\nw b\\nc\n";

const ownAppender = definePlugin({
  name: "Own",
  category: "appender",
  options: { layout: elementOption("layout") },
  create: ({ layout }) => ({ append: (event) => void written.push(layout.format(event)) }),
});
let written: unknown[];
beforeEach(() => void (written = []));

test.each([
  ["Writer", (layout) => writerAppender({ layout, write: (line) => written.push(line) }), () => written.join("")],
  ["a user's appender", (layout) => ownAppender({ layout }), () => written.join("")],
  ["File", (layout) => fileAppender({ layout, fileName: `${folder}/a.log` }), () => contents()["a.log"]],
  ["Fetch", (layout) => backEnd({ layout }), () => server.requests[0].body],
])("through %s, no relayed text begins a line in a user's text layout", async (_, appenderOf, read) => {
  expect(await statusOf(relayTo([appenderOf({ format: text })])(lines(FORGED)))).toBe(204);
  expect(read()).toBe(ONE_LINE);
  expect(printed).toEqual([]);
});

test.each([
  ["a type of text", { contentType: "text/plain", format: text }],
  ["a JSON layout's type", { ...jsonLinesLayout(), format: text }],
  ["bytes", { format: (event) => new TextEncoder().encode(text(event)) }],
])("a text layout with %s is as safe", async (_, layout) => {
  await relayTo([ownAppender({ layout })])(lines(FORGED));
  expect(Buffer.from(written[0]).toString()).toBe(ONE_LINE);
});

test.each([{ contentType: "application/json" }, {}])(
  "a user's JSON layout with %j keeps the text as it was",
  async (more) => {
    await relayTo([ownAppender({ layout: { ...more, format: ({ message }) => JSON.stringify({ message }) } })])(
      lines(FORGED),
    );
    expect(written.map((line) => JSON.parse(line).message)).toEqual([FORGED.message]);
  },
);

test("a layout is asked once for each event that has nothing to escape", async () => {
  let count = 0;
  await relayTo([ownAppender({ layout: { format: () => String(++count) } })])(THREE);
  expect(written).toEqual(["1", "2", "3"]);
});
