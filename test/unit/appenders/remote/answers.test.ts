import { flush, jsonLinesLayout, otlpLayout } from "logferry";
import { expect, test, vi } from "vitest";
import { configureFetch, log, numbered, server, withCollector } from "../../support/collector.js";

withCollector();

const inTurn = (...answers) => (server.behaviour = () => (answers.length > 1 ? answers.shift() : answers[0]));

async function expectFailure(remote, queued: number, cause: RegExp) {
  await vi.waitFor(() => expect(remote.getCounts().lastError).toMatch(cause), 20_000);
  expect(await flush({ timeout: 0 })).toEqual({ queued, dropped: 0 });
}

const byBody = async (response) => ((await response.json()).ok ? undefined : { outcome: "retry", reason: "not ok" });

test("receipt makes a failure of a 200, and undefined leaves an answer to the standard rules", async () => {
  server.behaviour = { status: 200, body: '{"ok":false}' };
  const remote = configureFetch({ receipt: byBody });
  log(3);
  await expectFailure(remote, 3, /^HTTP 200: not ok$/);
  server.behaviour = { status: 200, body: '{"ok":true}' };
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect([remote.getCounts().delivered, server.messages]).toEqual([3, numbered(3)]);
});

test("receipt makes a success of an error", async () => {
  server.behaviour = 409;
  const remote = configureFetch({ receipt: ({ status }) => (status === 409 ? { outcome: "delivered" } : undefined) });
  log(3);
  await flush();
  expect([server.requests.length, remote.getCounts().delivered]).toEqual([1, 3]);
});

test.each([
  ["throws for a 2xx", byBody, { status: 200, body: "<nonsense" }, /JSON/],
  ["throws for an error", byBody, { status: 503, body: "<h1>Down</h1>" }, /^HTTP 503$/],
  ["gives no outcome", () => ({ ok: true }), 200, /outcome must be/],
  ["gives false", () => false, 200, /outcome must be/],
  ["hangs", () => new Promise(() => undefined), 200, /no answer in 500 ms/],
])("if receipt %s, the events stay queued", async (_, receipt, answer, cause) => {
  server.behaviour = answer;
  const remote = configureFetch({ receipt, timeout: 500, batchDelay: 0 });
  log(2);
  await expectFailure(remote, 2, cause);
});

test("a layout still gets the body that receipt has read", async () => {
  inTurn(
    { status: 200, body: '{"ok":true,"partialSuccess":{"rejectedLogRecords":1}}' },
    { status: 200, body: '{"ok":1}' },
  );
  configureFetch({ receipt: byBody, layout: otlpLayout() });
  log(3);
  expect(await flush()).toEqual({ queued: 0, dropped: 1 });
});

test("a layout's readAnswer gives its back end's rules, and HTTP's hold for the rest", async () => {
  const seen = [];
  const readAnswer = ({ status, body }, events) => {
    seen.push([status, events]);
    if (body === "later") return { outcome: "retry" };
    return body ? { refused: Number(body), reason: "too old" } : undefined;
  };
  inTurn(503, { status: 200, body: "later" }, { status: 200, body: "2" }, 204);
  const remote = configureFetch({ layout: { ...jsonLinesLayout(), readAnswer } });
  log(5);
  await flush();
  expect(seen).toEqual([
    [503, 5],
    [200, 5],
    [200, 5],
    [204, 1],
  ]);
  expect([remote.getCounts().delivered, server.reportedDrops]).toEqual([3, 2]);
  expect(server.reportedReasons).toEqual({ refused: 2 });
});

test.each(["v2", { version: 2 }, () => "v2"])(
  "a layout's own member protocol, %j, changes nothing",
  async (protocol) => {
    configureFetch({ layout: { ...jsonLinesLayout(), protocol } });
    log(3);
    expect(await flush()).toEqual({ queued: 0, dropped: 0 });
    expect(server.received).toHaveLength(3);
  },
);

test.each([async () => ({ outcome: "retry" }), () => "retry"])(
  "if readAnswer is %s, the events stay queued",
  async (readAnswer) => {
    const remote = configureFetch({ layout: { ...jsonLinesLayout(), readAnswer } });
    log(3);
    await expectFailure(remote, 3, /outcome must be/);
  },
);

test("if readAnswer throws, the events stay queued and flush still resolves", async () => {
  const remote = configureFetch({ layout: { ...jsonLinesLayout(), readAnswer: ({ body }) => JSON.parse(body) } });
  log(3);
  await expectFailure(remote, 3, /JSON/);
});
