import { expect, test } from "vitest";
import { numbered, server, until, withServer } from "../support.js";
import { file, inCode, start } from "./support.js";

withServer();

test("one wrapped object used 10,000 times accumulates nothing", async () => {
  const { get } = await start(`
    const handler = withLogging({ fetch: () => log.info("served") }, { config: ${inCode("batchDelay: 0")} });
    function sizeOf(value, seen = new Set()) {
      if (Object(value) !== value || seen.has(value)) return 0;
      seen.add(value);
      const parts = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
      return parts.reduce((sum, part) => sum + 1 + sizeOf(part, seen), 0);
    }
    export default { async fetch(request, env, ctx) {
      const sizes = [];
      for (const times of [10, 10000]) {
        for (let time = 0; time < times; time++) handler.fetch(request, env, ctx);
        await flush({ timeout: 30000 });
        sizes.push(sizeOf([handler, env, ctx, logferry.getContext(), globalThis[Symbol.for("logferry")]]));
      }
      return Response.json(sizes);
    } };`);
  const [afterFew, afterMany] = JSON.parse(await get());
  expect(afterMany).toBeLessThanOrEqual(afterFew);
  expect(server.received).toHaveLength(10_010);
  expect(new Set(server.events.map(({ context }) => Object.keys(context).join()))).toEqual(new Set(["requestId"]));
});

test("every kind of handler has its own context, and what it throws is logged and rethrown", async () => {
  const { get } = await start(`
    const kinds = ["fetch", "scheduled", "queue", "email", "tail"];
    const failing = (kind) => [kind, async function () { await sleep(1); throw new Error(kind + this.suffix); }];
    const handler = withLogging({ suffix: "!", ...Object.fromEntries(kinds.map(failing)) }, { config: ${inCode()} });
    export default { fetch: async (request, env, ctx) =>
      Response.json(await Promise.all(kinds.map((kind) => handler[kind](kind === "fetch" ? request : {}, env, ctx).catch(({ message }) => message)))) };`);
  const thrown = JSON.parse(await get("/", { traceparent: "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01" }));
  expect(thrown).toEqual(["fetch!", "scheduled!", "queue!", "email!", "tail!"]);
  await until(() => expect(server.events.map(({ error }) => error.message)).toEqual(thrown));
  expect(new Set(server.events.map(({ context }) => context.requestId)).size).toBe(5);
  expect(server.events[0].context).toMatchObject({
    traceId: "4bf92f3577b34da6a3ce929d0e0e4736",
    spanId: "00f067aa0ba902b7",
  });
});

test("the runtime's own scheduled and queue calls deliver, and a malformed traceparent is ignored", async () => {
  const { worker, get } = await start(
    `export default withLogging({ fetch: () => (log.info("fetch"), new Response()), scheduled: () => log.info("scheduled"), queue: () => log.info("queue") }, { config: ${file()} });`,
    { compatibilityFlags: ["nodejs_als", "service_binding_extra_handlers"] },
  );
  const fetcher = await worker.getWorker();
  await fetcher.scheduled();
  await fetcher.queue("jobs", [{ id: "1", timestamp: new Date(), body: "", attempts: 1 }]);
  await get("/", { traceparent: `00-${"0".repeat(32)}-00f067aa0ba902b7-01` });
  await until(() => expect(server.messages).toEqual(["scheduled", "queue", "fetch"]));
  expect(Object.keys(server.events[2].context)).toEqual(["requestId"]);
});

test("a Durable Object logs, and leaves no timer that would keep it awake", async () => {
  const { get } = await start(
    `const timers = new Set();
    const { setTimeout: set, clearTimeout: clear } = globalThis;
    globalThis.setTimeout = (callback, ms) => { const id = set(() => (timers.delete(id), callback()), ms); timers.add(id); return id; };
    globalThis.clearTimeout = (id) => (timers.delete(id), clear(id));
    export const Room = withLogging(class {
      constructor(state) { this.state = state; }
      async fetch() { log.info("fetch"); await this.state.storage.setAlarm(Date.now() + 1500); return new Response(); }
      alarm() { log.info("alarm"); }
    }, { config: ${file()} });
    export default { fetch: (request, env) => request.url.endsWith("timers") ? new Response(timers.size) : env.ROOM.getByName("a").fetch(request) };`,
    { durableObjects: { ROOM: "Room" } },
  );
  await get();
  await until(() => expect(server.messages).toEqual(["fetch", "alarm"]));
  expect(new Set(server.events.map(({ context }) => context.requestId)).size).toBe(2);
  await until(async () => expect(await get("/timers")).toBe("0"));
});

test("what a Durable Object's constructor catches after an await is not logged as uncaught", async () => {
  const { get } = await start(
    `export const Room = withLogging(class {
      constructor(state) {
        state.blockConcurrencyWhile(async () => { await state.storage.get("a"); try { this.parse("{", 1); } catch {} });
      }
      parse(text, _) { return JSON.parse(text); }
      fetch() { log.info("{} {}", this.parse.name, this.parse.length); return new Response(); }
    }, { config: ${inCode()} });
    export default { fetch: (request, env) => env.ROOM.getByName("a").fetch(request) };`,
    { durableObjects: { ROOM: "Room" } },
  );
  await get();
  await until(() => expect(server.messages).toEqual(["parse 2"]));
});

test.each([
  ["without AsyncLocalStorage", "withLogging", []],
  ["without the wrapper", "", ["nodejs_als"]],
])("%s a Worker warns once, and never mixes requests' data", async (_, wrapper, compatibilityFlags) => {
  const { get, printed } = await start(
    `configure(${inCode()});
    export default ${wrapper}({ async fetch({ url }) {
      await sleep(1);
      ThreadContext.put("url", url);
      log.info(url, { isAtOnce: true });
      await sleep(Math.random() * 50);
      log.info(url);
      return new Response();
    } });`,
    { compatibilityFlags },
  );
  await Promise.all(numbered(20).map((_, at) => get(`/${at}`)));
  await until(() => expect(server.events).toHaveLength(40));
  expect(
    server.events.filter(({ message, fields, context }) => context?.url !== (fields ? message : undefined)),
  ).toEqual([]);
  expect(printed.map(({ message }) => message)).toEqual([expect.stringContaining("nodejs_als")]);
});

test("the Hono middleware gives each request a context, and logs a route's error once", async () => {
  const { get } = await start(
    `import { Hono } from "hono";
    import { HTTPException } from "hono/http-exception";
    export default new Hono()
      .use(honoLogging({ config: (env) => env.CONFIG }))
      .get("/", async (c) => (await sleep(1), log.info("served"), c.text("ok")))
      .get("/forbidden", () => { throw new HTTPException(403); })
      .get("/fail", () => { throw new Error("boom"); });`,
    { bindings: { CONFIG: `${server.origin}/log4j2.xml` } },
  );
  for (const path of ["/", "/forbidden", "/fail"]) await get(path);
  await until(() => expect(server.messages).toEqual(["served", "Uncaught error in fetch"]));
  expect(new Set(server.events.map(({ context }) => context.requestId)).size).toBe(2);
});
