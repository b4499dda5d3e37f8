import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { caseCount, suites } from "../../conformance/suites.js";
import { server, startWorker, until, withServer } from "../support.js";
import { file, inCode, LOG_PATH, start, wrapped, xml } from "./support.js";

withServer();

test("a slow file delays no response, and the events wait for it", async () => {
  const content = server.files["/log4j2.xml"];
  const asked = new Promise((resolve) => (server.files["/log4j2.xml"] = (_, response) => resolve(response)));
  const { get } = await wrapped(LOG_PATH);
  expect([await get("/a"), await get("/b")]).toEqual(["ok", "ok"]);
  (await asked).end(content);
  await until(() => expect(server.messages).toEqual(["/a", "/b"]));
  expect(server.fetched).toHaveLength(1);
});

test("a first load that fails is tried again with no further request, and its events are kept", async () => {
  const content = server.files["/log4j2.xml"];
  server.files["/log4j2.xml"] = (_, response) =>
    server.fetched.length < 2 ? response.writeHead(503).end() : response.end(content);
  await (await wrapped(LOG_PATH)).get("/first");
  await until(() => expect(server.messages).toEqual(["/first"]));
});

test("a file that was missing at first is tried again", async () => {
  const content = server.files["/log4j2.xml"];
  delete server.files["/log4j2.xml"];
  const { get, printed } = await wrapped(LOG_PATH);
  await get();
  await until(() => expect(printed[0].message).toContain("404"));
  server.files["/log4j2.xml"] = content;
  await until(async () => expect((await get("/later")) && server.messages).toContain("/later"));
});

test("requests refresh the file at its monitorInterval", async () => {
  server.files["/log4j2.xml"] = xml('<Fetch name="out" url="/logs"/>', "out", "error");
  const { get } = await wrapped(LOG_PATH);
  await get("/filtered");
  await until(() => expect(server.fetched).toHaveLength(1));
  server.files["/log4j2.xml"] = xml('<Fetch name="out" url="/logs"/>');
  await until(async () => expect((await get("/logged")) && server.messages).toContain("/logged"));
  expect(server.messages).not.toContain("/filtered");
});

test("a function of env reads the file from KV and follows its changes, and ${env:} reads bindings", async () => {
  const options = { kvNamespaces: ["KV"], bindings: { COLLECTOR: server.origin } };
  const { get, worker } = await wrapped(LOG_PATH, 'async (env) => ({ text: await env.KV.get("log4j2") })', options);
  const kv = await worker.getKVNamespace("KV");
  await kv.put("log4j2", xml('<Fetch name="out" url="${env:COLLECTOR}/logs/one"/>'));
  await get("/first");
  await until(() => expect(server.requests).toMatchObject([{ url: "/logs/one", events: [{ message: "/first" }] }]));
  await kv.put("log4j2", xml('<Fetch name="out" url="${env:COLLECTOR}/logs/two"/>'));
  await until(async () => expect((await get()) && server.requests.at(-1).url).toBe("/logs/two"));
});

test.each([
  ["text", () => JSON.stringify({ type: "xml", text: xml(`<Fetch name="out" url="${server.origin}/logs"/>`) })],
  ["a function that gives code", () => `() => (${inCode()})`],
])("config can be %s", async (_, config) => {
  await (await wrapped(LOG_PATH, config())).get("/first");
  await until(() => expect(server.messages).toEqual(["/first"]));
});

test.each([
  ["configure", () => `configure(${inCode()})`],
  ["configureFrom", () => `await logferry.configureFrom(${file()})`],
])("with no wrapper, %s and logging at global scope work", async (_, setUp) => {
  const { get, printed } = await start(`${setUp()}; log.info("starting");
    export default { fetch: (request) => (${LOG_PATH}, new Response()) };`);
  await get("/a");
  await until(() => expect(server.messages).toEqual(["starting", "/a"]));
  await get("/b");
  await until(() => expect(server.messages).toEqual(["starting", "/a", "/b"]));
  expect(printed).toEqual([]);
});

test("the console gets one object for each event at every level, with an error's message, stack and cause", async () => {
  const { get } = await start(`
    const calls = [];
    for (const method of ["debug", "info", "warn", "error"]) console[method] = (...args) => calls.push([method, ...args]);
    configure({ root: { level: "trace", appenders: [consoleAppender()] } });
    export default { fetch() {
      for (const level of ["trace", "debug", "info", "warn"]) log[level]("100%", { level });
      log.error("failed", new Error("outer", { cause: new Error("inner") }));
      return Response.json(calls);
    } };`);
  const calls = JSON.parse(await get());
  expect(calls).toMatchObject([
    ...["debug", "debug", "info", "warn"].map((method) => [method, { message: "100%", logger: "app", fields: {} }]),
    [
      "error",
      {
        level: "ERROR",
        error: { message: "outer", stack: expect.stringContaining("fetch"), cause: { message: "inner" } },
      },
    ],
  ]);
});

test("the example runs with its Wrangler configuration", async () => {
  const wrangler = JSON.parse(readFileSync("examples/worker/wrangler.json", "utf8"));
  const { get } = await startWorker(readFileSync(`examples/worker/${wrangler.main}`, "utf8"), {
    compatibilityDate: wrangler.compatibility_date,
    compatibilityFlags: wrangler.compatibility_flags,
    bindings: { LOG_CONFIG_URL: wrangler.vars.LOG_CONFIG_URL.replace("http://127.0.0.1:8080", server.origin) },
  });
  const answer = await get("/hello");
  await until(() =>
    expect(server.events).toMatchObject([{ message: "Greeted a visitor", context: { path: "/hello" } }]),
  );
  expect(answer).toContain(server.events[0].context.requestId);
});

test("gives the lines that Log4j gave", async () => {
  const { get } = await start(`import { replay } from "./test/conformance/replay.js";
    export default withLogging({ fetch: async () => Response.json(await replay(logferry, ${JSON.stringify(suites)})) });`);
  expect(JSON.parse(await get())).toEqual({ count: caseCount, failures: [] });
});
