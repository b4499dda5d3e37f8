import { expect, test } from "vitest";
import { numbered, server, until, withServer } from "../support.js";
import { inCode, start, wrapped } from "./support.js";

withServer();

test("200 overlapping requests deliver every event with its own context, with the collector failing at first", async () => {
  server.behaviour = () => (server.requests.length < 3 ? 503 : 204);
  const { get, printed } = await wrapped(`const path = new URL(request.url).pathname;
    ThreadContext.put("path", path);
    log.info(path);
    await sleep(Math.random() * 300);
    log.error(path);
    ctx.waitUntil(sleep(Math.random() * 1500).then(() => log.info(path)))`);
  expect(new Set(await Promise.all(numbered(200).map((_, at) => get(`/${at}`))))).toEqual(new Set(["ok"]));
  await until(() => expect(server.received).toHaveLength(600));
  expect(server.events.filter(({ message, context }) => message !== context.path)).toEqual([]);
  expect(new Set(server.events.map(({ context }) => context.requestId)).size).toBe(200);
  expect(printed.map(({ message }) => message)).toEqual([expect.stringContaining("HTTP 503")]);
  expect(server.fetched.length + server.requests.length).toBeLessThan(40);
});

test("100 events under a frozen clock keep their order, and take one subrequest", async () => {
  const { get } = await wrapped('for (let at = 0; at < 100; at++) log.info("event {}", at)', inCode());
  await get();
  await until(() =>
    expect(server.requests.map(({ events }) => events.map(({ message }) => message))).toEqual([numbered(100)]),
  );
  expect(server.events.map(({ id }) => Number(id.split("-")[1]))).toEqual(numbered(100).map((_, at) => at + 1));
});

test("events logged while a body streams, and late in the application's waitUntil, arrive", async () => {
  const { get } = await wrapped(`
    ctx.waitUntil(sleep(6000).then(() => log.info("late")));
    const pull = (stream) => sleep(2500).then(() => (log.info("streaming"), stream.close()));
    return new Response(new ReadableStream({ pull }))`);
  await get();
  await until(() => expect(server.messages).toEqual(["streaming", "late"]));
  expect(server.events[0].context).toEqual(server.events[1].context);
});

test("when the time is up it says what is left, and a later request delivers it", async () => {
  server.behaviour = { status: 503, headers: { "retry-after": "10" } };
  const { get, printed } = await wrapped('if (request.url.endsWith("log")) log.info("kept")', inCode());
  await get("/log");
  await until(() => expect(printed.map(({ message }) => message).join()).toContain("1 event was not delivered"));
  server.behaviour = 204;
  await get("/quiet");
  await until(() => expect(server.messages).toEqual(["kept"]));
});

test("another request takes over the events of one that was ended while it was to send them", async () => {
  const { get } = await start(
    `configure(${inCode()});
    export class Room {
      constructor(state) { this.state = state; }
      async fetch() { log.info("doomed"); await this.state.blockConcurrencyWhile(async () => { throw new Error("reset"); }); }
    }
    export default { fetch: (request, env) => env.ROOM.getByName("a").fetch(request).catch(() => (log.error("survivor"), new Response())) };`,
    { durableObjects: { ROOM: "Room" } },
  );
  await get();
  await until(() => expect(server.messages).toEqual(["doomed", "survivor"]));
});
