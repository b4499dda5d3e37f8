// A queue's batch is acknowledged only when its waitUntil work has ended.
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { server, until, withServer } from "../support.js";
import { file, inCode, start, xml } from "./support.js";

withServer();

const QUEUES = {
  queueProducers: { JOBS: "jobs" },
  queueConsumers: { jobs: { maxBatchSize: 10, maxBatchTimeout: 0.05 } },
};

/** `/send` produces 50 messages. Any other path tells when each was consumed, and logs nothing. */
const consumer = (config: string, options = {}) =>
  start(
    `const times = [];
    const logged = withLogging({ async queue({ messages }) {
      await sleep(1);
      for (const { body } of messages) (times.push(Date.now()), log.info("job {}", body), log.warn("again"));
    } }, { config: ${config} });
    export default { queue: logged.queue, async fetch(request, env) {
      if (request.url.endsWith("send")) await env.JOBS.sendBatch(Array.from({ length: 50 }, (_, body) => ({ body })));
      return Response.json(times);
    } };`,
    { ...QUEUES, ...options },
  );

/** Our own waits of 10 and 20 seconds are what would show here. */
async function expectNoStall({ get }) {
  await get("/send");
  await until(async () => expect(JSON.parse(await get())).toHaveLength(50));
  const times = JSON.parse(await get());
  expect(times.at(-1) - times[0]).toBeLessThan(8000);
}

const jobs = () => server.messages.filter((message) => message.startsWith("job"));

test.each([
  ["down", ["nodejs_als"]],
  ["hang", ["nodejs_als"]],
  [503, []],
])(
  "a collector's %s does not stall a consumer with the flags %j, and its events follow later",
  async (behaviour, compatibilityFlags) => {
    server.behaviour = behaviour;
    const worker = await consumer(inCode(), { compatibilityFlags });
    await expectNoStall(worker);
    server.behaviour = 204;
    await until(async () => {
      if (jobs().length < 50) await worker.get("/send").then(() => pause(1000));
      expect(jobs().length).toBeGreaterThanOrEqual(50);
    });
  },
);

test("with a healthy collector, each batch's events go before it is acknowledged, counts of repeats too", async () => {
  server.files["/log4j2.xml"] = xml('<Fetch name="out" url="/logs"><DuplicateFilter interval="1m"/></Fetch>');
  await expectNoStall(await consumer(file()));
  await until(() => expect(jobs().filter((message) => !message.includes("repeat"))).toHaveLength(50));
  expect(server.messages.filter((message) => message.startsWith("again")).length).toBeGreaterThan(1);
});

test.each([
  ["never comes", () => undefined],
  ["fails", (_, response) => response.writeHead(503).end()],
])("a file that %s does not stall a consumer", async (_, answer) => {
  server.files["/log4j2.xml"] = answer;
  await expectNoStall(await consumer(file()));
});

test.each([
  ["JSON", "", ["nodejs_als"]],
  ["text", "layout: logferry.messageLayout()", []],
])(
  "a consumer that logs %s to its own queue does not feed itself, and counts what it keeps out",
  async (_, layout, compatibilityFlags) => {
    const { get } = await start(
      `const seen = [];
    const logged = withLogging({
      fetch: () => (log.info("real"), new Response()),
      async queue({ messages }) {
        await sleep(1);
        for (const { body } of messages) (seen.push(body.message ?? body), log.info("consumed"));
      },
    }, { config: { root: { level: "info", appenders: [logferry.cloudflareQueueAppender({ binding: "JOBS", batchDelay: 0, ${layout} })] } } });
    export default { ...logged, fetch: (request, ...rest) => request.url.endsWith("seen") ? Response.json(seen) : logged.fetch(request, ...rest) };`,
      { ...QUEUES, compatibilityFlags },
    );
    const seen = async () => JSON.parse(await get("/seen"));
    await get();
    await until(async () => expect(await seen()).toContain("real"));
    await pause(1500);
    expect(await seen()).toEqual(["real"]);
    await get();
    await until(async () => expect((await seen()).sort()).toEqual(["1 event was dropped", "real", "real"]));
  },
);

test("a request's event fails over to the queue, even if it is that queue's consumer that finds the collector down", async () => {
  server.behaviour = 503;
  const { get } = await start(
    `const seen = [];
    const queue = logferry.cloudflareQueueAppender({ binding: "JOBS", batchDelay: 0 });
    const primary = fetchAppender({ url: "${server.origin}/logs", batchDelay: 4000 });
    const loggers = { app: { appenders: [logferry.failoverAppender({ primary, failovers: [queue] })] }, direct: { appenders: [queue] } };
    const logged = withLogging({
      fetch: () => (log.info("failed over"), getLogger("direct").info("direct"), new Response()),
      queue: ({ messages }) => void seen.push(...messages.map(({ body }) => body.message)),
    }, { config: { loggers, root: { level: "info" } } });
    export default { ...logged, fetch: (request, ...rest) => request.url.endsWith("seen") ? Response.json(seen) : logged.fetch(request, ...rest) };`,
    QUEUES,
  );
  await get();
  await until(async () => expect(JSON.parse(await get("/seen"))).toEqual(["direct", "failed over"]));
});
