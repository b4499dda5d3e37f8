// No Elasticsearch is at hand. The index here answers as the documentation of _bulk says.
import { configure, ecsLayout, elasticsearchLayout, flush, getLogger, getMarker, listAppender } from "logferry";
import { expect, test } from "vitest";
import { backEnd, lines, numbered, relayTo } from "../relay/support.js";
import { configureFetch, server, withCollector } from "../support/collector.js";

withCollector();

const log = getLogger("app");

/** `statusFor` may fail an item. Gives the documents by id. */
function serveIndex(statusFor: (document) => number | undefined) {
  const index = new Map();
  server.behaviour = ({ events }) => {
    const items = events.flatMap(({ create }, at) => {
      if (at % 2) return [];
      const status = statusFor(events[at + 1]) ?? (index.has(create._id) ? 409 : 201);
      if (status === 201) index.set(create._id, events[at + 1]);
      const error = status > 201 ? { type: "some_exception", reason: "x".repeat(300) } : undefined;
      return { create: { ...create, status, error } };
    });
    return { status: 200, body: JSON.stringify({ errors: items.some(({ create }) => create.error), items }) };
  };
  return index;
}

test("an event has ECS's names, and its other context as labels", () => {
  const list = listAppender({ layout: ecsLayout({ pairs: { "event.dataset": "web" } }) });
  configure({ root: { level: "info", appenders: [list] } });
  const context = { "service.name": "shop", traceId: "t", user: { id: 1 }, "a.b": 2 };
  getLogger("cart").with(context).error(getMarker("AUDIT"), "Failed\n", { orderId: 7 }, new TypeError("boom"));
  const [{ id, time }] = list.events;
  expect(JSON.parse(list.lines[0])).toEqual({
    "@timestamp": new Date(time).toISOString(),
    "log.level": "ERROR",
    message: "Failed\n",
    "ecs.version": "8.11.0",
    "log.logger": "cart",
    "event.id": id,
    "event.dataset": "web",
    "service.name": "shop",
    "trace.id": "t",
    "error.type": "TypeError",
    "error.message": "boom",
    "error.stack_trace": expect.stringMatching(/^TypeError: boom\n\tat /),
    tags: ["AUDIT"],
    labels: { user: "{id=1}", a_b: "2" },
    logferry: { fields: { orderId: 7 } },
  });
});

test("409 is delivered, 429 is tried again, and another refusal is counted once, in an answer of any length", async () => {
  let rejections = 2;
  const index = serveIndex(({ message }) =>
    message === "event 3" ? 400 : message === "event 499" && rejections-- > 0 ? 429 : undefined,
  );
  const appender = configureFetch({ layout: elasticsearchLayout({ index: "logs" }) });
  for (let at = 0; at < 500; at++) log.info("event {}", at);
  expect(await flush({ timeout: 20_000 })).toEqual({ queued: 0, dropped: 1 });
  expect(appender.getCounts().delivered).toBe(499);
  expect([...index.values()].filter((document) => document["log.logger"] !== "logferry")).toHaveLength(499);
  const [{ headers, body, events }] = server.requests;
  expect([headers["content-type"], body.at(-1), events[0]]).toEqual([
    "application/x-ndjson",
    "\n",
    { create: { _index: "logs", _id: events[1]["event.id"] } },
  ]);
});

test("a 200 that is not the answer of _bulk is no receipt", async () => {
  server.behaviour = { status: 200, body: '{"version":{}}' };
  const appender = configureFetch({ layout: elasticsearchLayout() });
  log.info("event");
  expect(await flush({ timeout: 200 })).toEqual({ queued: 1, dropped: 0 });
  expect(appender.getCounts().lastError).toContain("not the answer of _bulk");
});

test.each([
  [403, 503],
  [404, 503],
  [400, 204],
])("where each item gets %d, a relay answers %d", async (ofItems, expected) => {
  serveIndex(() => ofItems);
  const answer = await relayTo([backEnd({ layout: elasticsearchLayout() })])(lines(...numbered(3)));
  expect([answer.status, (await flush()).dropped]).toEqual([expected, expected === 204 ? 3 : 0]);
});
