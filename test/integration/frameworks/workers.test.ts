import { expect, test } from "vitest";
import { samples } from "../../docs/pages.js";
import { bundleAsWrangler, runWorker, server, until, withServer } from "../../runtimes/support.js";
import { app, eventOf, ROOT } from "./support/apps.js";

withServer();

const bundle = async (contents: string, options = {}) =>
  (await bundleAsWrangler({ stdin: { contents, resolveDir: ROOT }, ...options })).outputFiles[0].text;

const start = async (source: string, options?: object) =>
  runWorker(
    await bundle(`import { DurableObject, WorkerEntrypoint, WorkflowEntrypoint } from "cloudflare:workers";
      import { configure, fetchAppender, getLogger, ThreadContext } from "logferry";
      import { withLogging } from "logferry/workers";
      configure({ root: { level: "info", appenders: [fetchAppender({ url: "${server.origin}/logs", batchDelay: 0 })] } });
      const log = getLogger("app");
      const outcome = (call) => call().then((value) => value, ({ message }) => "failed: " + message);
      ${source}`),
    options,
  );
const idOf = async (message: string | RegExp) => (await eventOf(message)).context.requestId;

const ROOM = `class Base extends DurableObject { inherited() { log.info("inherited"); return 1; } }
  class Plain extends Base {
    #count = 0;
    own = () => "reached";
    fetch = async () => (log.info("field"), new Response(String(this.#count)));
    get count() { return this.#count; }
    async add(amount) {
      log.info("before");
      await scheduler.wait(1);
      await this.fail("caught").catch(() => log.info("after"));
      return (this.#count += amount);
    }
    async fail(message) { throw new TypeError(message); }
  }`;

test.each([
  ["a class", "Plain"],
  ["a class behind a Proxy", "new Proxy(Plain, {})"],
  ["a Proxy that makes the instance itself", "new Proxy(Plain, { construct: (Class, args) => new Class(...args) })"],
  ["Sentry's wrapper", "instrumentDurableObjectWithSentry(() => ({}), Plain)"],
])("%s: RPC methods and fields are covered, and RPC's rules hold", async (_, wrapped) => {
  const { get } = await start(
    `import { instrumentDurableObjectWithSentry } from "@sentry/cloudflare"; ${ROOM}
    export const Room = withLogging(${wrapped});
    export default { async fetch(request, env) {
      const room = env.ROOM.getByName("a");
      const calls = [() => room.add(2), () => room.inherited(), () => room.count, () => room.fail("no cart"), () => room.own(), async () => (await room.fetch(request)).text()];
      const outcomes = [];
      for (const call of calls) outcomes.push(await outcome(async () => await call()));
      return Response.json(outcomes);
    } };`,
    { durableObjects: { ROOM: "Room" }, compatibilityFlags: ["nodejs_compat"] },
  );
  expect(JSON.parse(await get())).toEqual([
    2,
    1,
    2,
    "failed: no cart",
    expect.stringContaining("does not implement"),
    "2",
  ]);
  const ids = [
    await idOf("before"),
    await idOf("inherited"),
    await idOf("field"),
    await idOf("Uncaught error in fail"),
  ];
  expect(new Set(ids.filter(Boolean)).size).toBe(4);
  expect(await idOf("after")).toBe(ids[0]);
  expect(server.events.flatMap(({ error }) => error?.message ?? [])).toEqual(["no cart"]);
});

test("an entrypoint's method may take a stub, and a plain object's function is covered too", async () => {
  const { get } = await start(
    `export const Stock = withLogging(class extends WorkerEntrypoint { async take(callback) { log.info("took"); return callback(); } });
    export default withLogging({
      double: (number) => (log.info("doubled"), number * 2),
      fetch: async (_, env) => Response.json([await env.STOCK.take(() => 7), await env.SELF.double(2)]),
    });`,
    { serviceBindings: { STOCK: { name: "main", entrypoint: "Stock" }, SELF: "main" } },
  );
  expect(await get()).toBe("[7,4]");
  expect(await idOf("took")).not.toBe(await idOf("doubled"));
});

test("an RPC method that is named as a Workflow's gets its arguments as they are", async () => {
  const { get } = await start(
    `export const Jobs = withLogging(class extends WorkerEntrypoint { run(job, input) { return JSON.stringify(input); } });
    export default { fetch: async (_, env) => new Response(await env.JOBS.run({ instanceId: "a" }, { size: 2 })) };`,
    { serviceBindings: { JOBS: { name: "main", entrypoint: "Jobs" } } },
  );
  expect(await get()).toBe('{"size":2}');
});

test("a Workflow's steps share its instance's id, and its failure is logged", async () => {
  const { get } = await start(
    `export const Order = withLogging(class extends WorkflowEntrypoint {
      async run(event, step) {
        await step.do("pay", { retries: { limit: 0, delay: 0 } }, async () => log.info("paid"));
        await step.sleep("rest", 10);
        throw new TypeError(await step.do("ship", async () => (log.info("shipped"), "no stock")));
      }
    });
    export default { fetch: async (_, env) => new Response((await env.ORDER.create({ id: "order-7" })).id) };`,
    { workflows: { ORDER: { name: "order", className: "Order" } } },
  );
  await get();
  expect([await idOf("paid"), await idOf("shipped"), await idOf("Uncaught error in run")]).toEqual(
    Array(3).fill("order-7"),
  );
});

test.each([
  "{ email: () => log.info('mailed') }",
  "class extends WorkerEntrypoint { email() { log.info('mailed'); } }",
])("an e-mail has a request id, which its sender cannot choose: %s", async (handler) => {
  const { worker } = await start(`export default withLogging(${handler});`, { unsafeTriggerHandlers: true });
  const body =
    "From: a@example.com\r\nTo: b@example.com\r\nMessage-ID: <1@example.com>\r\ncf-ray: 0123456789abcdef\r\n\r\nHello";
  await worker.dispatchFetch("http://127.0.0.1/cdn-cgi/handler/email?from=a@example.com&to=b@example.com", {
    method: "POST",
    body,
  });
  expect(await idOf("mailed")).toMatch(/^\w{12}$/);
});

test("a connection has a context, and its failure is logged", async () => {
  const { get } = await start(
    `export default withLogging({
      async connect(socket) { log.info("connected"); await socket.close(); throw new TypeError("no cart"); },
      async fetch(_, env) { await outcome(() => new Response(env.SELF.connect("shop.example:1").readable).text()); return new Response(); },
    });`,
    { serviceBindings: { SELF: "main" }, compatibilityFlags: ["nodejs_als", "experimental"] },
  );
  await get();
  expect(await idOf("Uncaught error in connect")).toBe(await idOf("connected"));
});

test.each(["({ event }) => log.info(event.type)", "({ outcome: () => log.info('outcome') })"])(
  "what tailStream returns shares its context: %s",
  async (follower) => {
    const source = `import { configure, fetchAppender, getLogger } from "logferry"; import { withLogging } from "logferry/workers/code";
      const log = getLogger("tail");
      const config = () => ({ root: { level: "info", appenders: [fetchAppender({ url: "${server.origin}/logs", batchDelay: 0 })] } });
      export default withLogging({ tailStream: () => (log.info("began"), ${follower}) }, { config });`;
    const common = {
      compatibilityDate: "2026-04-01",
      compatibilityFlags: ["nodejs_als", "experimental", "streaming_tail_worker"],
    };
    const modules = (contents: string) => [{ type: "ESModule", path: "worker.js", contents }];
    const workers = [
      {
        ...common,
        name: "main",
        streamingTails: ["tail"],
        modules: modules("export default { fetch: () => new Response() };"),
      },
      { ...common, name: "tail", modules: modules(await bundle(source)) },
    ];
    await (await runWorker("", { workers })).get();
    expect(await idOf("outcome")).toBe(await idOf("began"));
  },
);

test("the manual's key from the Secrets Store goes with each request, through a service binding", async () => {
  const { text } = samples.find(
    ({ page, section }) => page === "docs/workers.md" && section === "Collectors and keys",
  )!;
  const contents = `const handlers = { fetch: () => (getLogger().error("served"), new Response()) };
    import { getLogger } from "logferry"; ${text}`;
  const requests = [];
  const { worker, get } = await runWorker(await bundle("", { stdin: { contents, resolveDir: ROOT, loader: "ts" } }), {
    secretsStoreSecrets: { LOGS_KEY: { store_id: "store", secret_name: "logs" } },
    serviceBindings: { COLLECTOR: (request) => (requests.push(request.headers.get("authorization")), new Response()) },
  });
  await (await worker.getSecretsStoreSecretAPI("LOGS_KEY"))().create("swordfish");
  await get();
  await until(() => expect(requests).toEqual(["Bearer swordfish"]));
});

test("configured in code, a Worker bundles only what it names", async () => {
  const worker = (wrapper: string) =>
    bundle(
      `import { configure, consoleAppender, getLogger } from "logferry"; import { withLogging } from "logferry/workers/code";
      configure({ root: { appenders: [consoleAppender()] } });
      export default ${wrapper}({ fetch: () => (getLogger().error("served"), new Response()) });`,
      { minify: true },
    );
  const [bare, wrapped] = [await worker(""), await worker("withLogging")];
  expect(wrapped.length - bare.length).toBeLessThan(9000);
  const { get, printed } = await runWorker(wrapped);
  await get();
  await until(() => expect(printed).toMatchObject([{ message: expect.stringContaining("requestId") }]));
});

test("the types keep a handler's Env and a class's methods, under Cloudflare's own", async () => {
  const uses = (entry: string) => `import { DurableObject, WorkerEntrypoint } from "cloudflare:workers";
    import { fetchAppender } from "logferry"; import { withLogging } from "${entry}";
    interface Env { URL: string; ROOM: DurableObjectNamespace<InstanceType<typeof Room>> }
    const at = (url: string) => ({ root: { appenders: [fetchAppender({ url })] } });
    class Plain extends DurableObject<Env> { add(amount: number) { return amount; } }
    export const Room = withLogging(Plain, { config: (env) => at(env.URL) });
    export const Stock = withLogging(class extends WorkerEntrypoint<Env> {}, { config: (env) => at(env.URL) });
    const handler = { fetch: (_: Request, env: Env) => new Response(env.URL) };
    // @ts-expect-error Env has no such member.
    withLogging(handler, { config: (env) => at(env.OTHER) });
    withLogging(handler, { config: (env) => at(env.URL) }).fetch(new Request(""), {} as Env);
    withLogging({}, { config: (env: { OWN: string }) => at(env.OWN) });
    export const typed: ExportedHandler<Env> = withLogging({ fetch: (_, env) => new Response(env.URL) });
    export default withLogging({
      async fetch(request, env) { const sum: number = await env.ROOM.getByName(request.url).add(1); return Response.json(sum); },
    } satisfies ExportedHandler<Env>, { config: (env) => at(env.URL) });`;
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "preserve",
    target: "es2022",
    lib: ["es2022"],
  };
  const project = app("worker-types", {
    "tsconfig.json": { compilerOptions: { ...compilerOptions, types: ["@cloudflare/workers-types"] } },
    "file.ts": uses("logferry/workers"),
    "code.ts": uses("logferry/workers/code"),
  });
  expect(await project.run(["tsc"])).toBe("");
});
