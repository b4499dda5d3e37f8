import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { numbered, server, until, withServer } from "../support.js";
import { start } from "./support.js";

withServer();

const POST = () => `const post = (events) =>
  fetch("${server.origin}/logs", { method: "POST", body: events.map((event) => JSON.stringify(logferry.toRecord(event))).join("\\n") });`;

/** `/counts` flushes nothing, and logs nothing. */
const withAppender = (appender: string, options?: object) =>
  start(
    `${POST()}
    const pending = new Set(), gathered = [];
    export default withLogging({
      async fetch(request, env, ctx) {
        const { pathname, searchParams } = new URL(request.url);
        if (pathname === "/counts") return Response.json(globalThis[Symbol.for("logferry")].losses.count);
        if (pathname === "/late") ctx.waitUntil(sleep(1500).then(() => log.info("late")));
        else if (pathname === "/many") for (let at = 0; at < 12000; at++) await log.info("event {}", at);
        else log.info("event {}", searchParams.get("n"));
        return new Response("ok");
      },
      queue: () => log.info("job"),
    }, { config: { root: { level: "info", appenders: [${appender}] } } });`,
    options,
  );

const GATHERING =
  "{ append: (event) => void gathered.push(event), flush: () => gathered.length && post(gathered.splice(0)) }";
const APPENDERS = {
  "sends after 50 ms, which flush awaits": `{
    append(event) { const sent = sleep(50).then(() => post([event])).finally(() => pending.delete(sent)); pending.add(sent); },
    flush: () => Promise.all(pending) }`,
  "returns a promise": "{ append: (event) => sleep(50).then(() => post([event])) }",
  "gathers until flush": GATHERING,
  "gathers behind Async": `logferry.asyncAppender({ appenders: [${GATHERING}] })`,
  "is a Writer": `logferry.writerAppender({ layout: logferry.jsonLinesLayout(), write: (body) => sleep(50).then(() => fetch(LOGS, { method: "POST", body })) })`,
  "has a transport": `logferry.defineDeliveringAppender({ name: "Own", create: () => ({ destination: "own", async send({ body }, signal) {
    await sleep(50);
    return { outcome: (await fetch(LOGS, { method: "POST", body, signal })).ok ? "delivered" : "retry" };
  } }) })()`,
};

test.each(Object.entries(APPENDERS))("a Worker waits for a user's appender that %s", async (_, appender) => {
  const { get, printed } = await withAppender(appender.replace("LOGS", JSON.stringify(`${server.origin}/logs`)));
  await Promise.all(numbered(20).map((_, at) => get(`/?n=${at}`)));
  await get("/late");
  await until(() => expect(server.messages.toSorted()).toEqual([...numbered(20), "late"].sort()));
  expect([server.received.length, printed]).toEqual([21, []]);
});

test("12,000 events in as many turns use up neither the timers nor the subrequests", async () => {
  const { get, printed } = await withAppender(GATHERING);
  expect(await get("/many")).toBe("ok");
  await until(() => expect(server.messages).toHaveLength(12_000));
  expect(server.requests.length).toBeLessThan(10);
  expect(printed).toEqual([]);
});

test.each([
  ["rejects", "{ append() {}, flush: () => Promise.reject(new Error('no way')) }", "no way"],
  ["hangs", "{ append() {}, flush: () => new Promise(() => {}) }", "it took over 20000 ms"],
])("if its flush %s, its events are counted", async (_, appender, cause) => {
  const { get, printed } = await withAppender(appender);
  await Promise.all([get("/?n=1"), get("/?n=2")]);
  await until(async () => expect(await get("/counts")).toBe("2"));
  expect(printed[0].message).toContain(`did not finish in its request: ${cause}`);
});

test("a consumer's batch waits only briefly for an appender that hangs", async () => {
  const { worker, printed } = await withAppender("{ append: () => new Promise(() => {}) }", {
    compatibilityFlags: ["nodejs_als", "service_binding_extra_handlers"],
  });
  await (await worker.getWorker()).queue("jobs", [{ id: "1", timestamp: new Date(), body: "", attempts: 1 }]);
  await until(() => expect(printed[0].message).toContain("it took over 2000 ms"));
});

test.each([true, false])(
  "a Durable Object's storage keeps a queue through a restart, with SQLite: %s",
  async (useSQLite) => {
    const durableObjectsPersist = mkdtempSync(join(tmpdir(), "logferry-"));
    onTestFinished(() => rmSync(durableObjectsPersist, { recursive: true, force: true }));
    const run = () =>
      start(
        `import { DurableObject } from "cloudflare:workers";
      export class Room extends DurableObject {
        constructor(ctx, env) {
          super(ctx, env);
          const { storage } = ctx;
          const store = {
            get: (key) => storage.get(key),
            set: (key, text) => storage.put(key, text),
            delete: (key) => storage.delete(key),
            keys: async () => (await storage.list({ prefix: "logferry." })).keys(),
          };
          const queue = logferry.keyValueQueue({ store });
          configure({ root: { level: "info", appenders: [fetchAppender({ url: "${server.origin}/logs", queue, batchSize: 40 })] } });
        }
        async fetch(request) {
          if (request.url.endsWith("log")) for (let at = 0; at < 200; at++) log.info("event {}", at);
          return Response.json((await this.ctx.storage.list()).size);
        }
      }
      export default { fetch: (request, env) => env.ROOMS.get(env.ROOMS.idFromName("one")).fetch(request) };`,
        { durableObjects: { ROOMS: { className: "Room", useSQLite } }, durableObjectsPersist },
      );
    server.behaviour = 503;
    const first = await run();
    await first.get("/log");
    await until(async () => expect([await first.get(), server.requests.length > 0]).toEqual(["5", true]));
    await first.worker.setOptions({ modules: true, script: "export default {}", cf: false });

    server.behaviour = 204;
    const second = await run();
    await second.get();
    await until(() => expect(server.received.map(({ message }) => message)).toEqual(numbered(200)));
    await until(async () => expect(await second.get()).toBe("0"));
    expect(second.printed).toEqual([]);
  },
);
