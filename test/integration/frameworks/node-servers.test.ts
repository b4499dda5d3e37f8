import { once } from "node:events";
import { Agent, request } from "node:http";
import { expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { app, collectorXml, eventOf, recipe } from "./support/apps.js";

withServer();

const TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
const traceparent = `00-${TRACE}-00f067aa0ba902b7-01`;
const LISTEN = 'Number(process.env.PORT), "127.0.0.1"';

const start = (name: string, files: object, main: string) =>
  app(name, { ...files, "log4j2.xml": collectorXml(), "main.js": main }).serve(["node", "main.js"]);

test("Hono's recipe gives a request its context", async () => {
  const { origin } = await start(
    "hono",
    recipe("Hono"),
    `import { serve } from "@hono/node-server"; import { app } from "./app.js";
    serve({ fetch: app.fetch, port: Number(process.env.PORT), hostname: "127.0.0.1" });`,
  );
  await fetch(`${origin}/orders/7`, { headers: { traceparent } });
  expect((await eventOf("Read order 7")).context).toMatchObject({ requestId: expect.any(String), traceId: TRACE });
});

test("Express's recipe keeps the context after the body's parser, in a listener and in an error's handler", async () => {
  const { origin } = await start(
    "express",
    recipe("Express"),
    `import { app } from "./app.js"; app.listen(${LISTEN});`,
  );
  const headers = { traceparent, "content-type": "application/json" };
  for (const body of ['{"sku":"tea"}', "{"]) await fetch(`${origin}/orders`, { method: "POST", headers, body });
  const [ordered, answered, failed] = [
    await eventOf("Ordered tea"),
    await eventOf("Answered"),
    await eventOf("A request failed"),
  ];
  expect(ordered.context).toMatchObject({ requestId: expect.any(String), traceId: TRACE });
  expect(answered).toMatchObject({
    context: ordered.context,
    fields: { response: { method: "POST", url: "/orders", status: 200 } },
  });
  expect(failed.context.requestId).not.toBe(ordered.context.requestId);
});

const HANDLER = `import { createServer } from "node:http"; import connect from "connect";
  import { configureFrom, getLogger, ThreadContext } from "logferry"; import { requestLogging } from "logferry/node";
  configureFrom("log4j2.xml");
  const logging = requestLogging({ requestIdHeader: "X-Request-Id" });
  async function handle(request, response) {
    if (request.url === "/broken") { await null; throw new TypeError("no cart"); }
    if (request.method === "GET") return response.end();
    ThreadContext.put("path", request.url);
    const note = (name) => () => getLogger("api").info(name + " " + request.url);
    request.once("data", note("data")).on("end", note("end")).on("end", () => response.end());
    response.on("finish", note("finish")).on("close", note("close")).flushHeaders();
  }`;

test.each([
  ["node:http", "(request, response) => logging(request, response, () => handle(request, response))"],
  ["Connect", "connect().use(logging).use(handle)"],
])(
  "with %s, the listeners of requests that overlap or share a connection have their own context",
  async (name, listener) => {
    const { origin } = await start(
      name.replace(":", "-"),
      {},
      `${HANDLER} createServer(${listener}).listen(${LISTEN});`,
    );
    const agent = new Agent({ keepAlive: true, maxSockets: 3 });
    const paths = Array.from({ length: 9 }, (_, at) => `/${at}`);
    await Promise.all(
      paths.map(async (path) => {
        const outgoing = request(origin + path, { method: "POST", agent, headers: { "x-request-id": `id${path}` } });
        outgoing.flushHeaders();
        const [answer] = await once(outgoing, "response");
        outgoing.end("body");
        await once(answer.resume(), "end");
      }),
    );
    agent.destroy();
    await until(() => expect(server.events).toHaveLength(paths.length * 4));
    for (const { message, context } of server.events) {
      const path = message.split(" ")[1];
      expect(context, message).toEqual({ requestId: `id${path}`, path });
    }
  },
);

test("with node:http, what the handler throws is logged and passed on, and an odd id is not used", async () => {
  const listener =
    "(request, response) => logging(request, response, () => handle(request, response)).catch(({ message }) => response.end(message))";
  const { origin } = await start("node-error", {}, `${HANDLER} createServer(${listener}).listen(${LISTEN});`);
  expect(await (await fetch(`${origin}/broken`, { headers: { "x-request-id": "a b" } })).text()).toBe("no cart");
  expect(await eventOf("Uncaught")).toMatchObject({
    error: { message: "no cart" },
    context: { requestId: expect.stringMatching(/^\w{12}$/) },
  });
});

test("Fastify's recipe logs its own lines and the application's, with their request's id and no header", async () => {
  const { origin } = await start(
    "fastify",
    recipe("Fastify"),
    `import { app } from "./app.js";
    app.get("/broken", () => { throw new TypeError("no cart"); });
    app.get("/quiet", { logLevel: "warn" }, (request) => (request.log.info("hidden"), request.log.warn("shown"), "ok"));
    await app.listen({ port: Number(process.env.PORT), host: "127.0.0.1" });`,
  );
  for (const path of ["/orders/7", "/broken", "/quiet"])
    await fetch(origin + path, { headers: { authorization: "swordfish" } });
  const { context, fields } = await eventOf("Read 1 order");
  await eventOf("shown");
  expect(fields).toEqual({ orderId: "7" });
  expect(server.events.filter((event) => event.context?.reqId === context.reqId)).toMatchObject([
    { message: "incoming request", fields: { req: { method: "GET", url: "/orders/7" } } },
    { message: "Read 1 order" },
    { message: "request completed", fields: { res: { statusCode: 200 } } },
  ]);
  expect(await eventOf("no cart")).toMatchObject({
    level: "ERROR",
    error: { name: "TypeError", stack: expect.stringContaining("main.js") },
  });
  expect(JSON.stringify(server.events)).not.toMatch(/swordfish|hidden/);
});
