import {
  beaconAppender,
  configure,
  configureFrom,
  discardQueued,
  holdDelivery,
  releaseDelivery,
  failoverAppender,
  fetchAppender,
  flush,
  getLogger,
  indexedDbQueue,
  jsonLayout,
  listAppender,
  memoryQueue,
  shutdown,
} from "logferry";
import { expect, test, vi } from "vitest";
import { printed } from "../../support/set-up.js";
import { configureFetch, log, numbered, server, withCollector } from "../../support/collector.js";

withCollector();

const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

test("sends a batch when it has batchSize events, without waiting for batchDelay", async () => {
  configureFetch({ batchSize: 10, batchDelay: "1h" });
  log(30);
  await until(() => expect(server.requests.map(({ events }) => events.length)).toEqual([10, 10, 10]));
  expect(server.requests[0]).toMatchObject({ method: "POST", headers: { "content-type": "application/x-ndjson" } });
});

test("counts batchBytes in bytes, and sends a larger event alone", async () => {
  configureFetch({ batchBytes: "2KB" });
  log(20, { text: "€".repeat(100) });
  log(1, { text: "x".repeat(5000) });
  await flush();
  expect(server.received).toHaveLength(21);
  expect(server.requests.filter(({ size }) => size > 2048).map(({ events }) => events.length)).toEqual([1]);
});

test("gathers the events of several tasks for batchDelay, unless one is an ERROR", async () => {
  configureFetch({ batchDelay: "1h" });
  for (let task = 0; task < 3; task++) await new Promise((resolve) => setTimeout(resolve, log(1) ?? 5));
  getLogger("app").error("failed");
  await until(() => expect(server.requests.map(({ events }) => events.length)).toEqual([4]));
});

test("asks an async function for the headers of each request, so a 401 passes with a fresh token", async () => {
  let token = 0;
  server.behaviour = ({ headers }) => (Number(headers.authorization) > 2 ? 204 : 401);
  const remote = configureFetch({ headers: async () => ({ Authorization: String(++token) }) });
  log(5);
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages).toEqual(numbered(5));
  expect(remote.getCounts()).toEqual({ queued: 0, delivered: 5, unconfirmed: 0, dropped: 0, lastError: undefined });
});

test.each([
  ["rejects", () => Promise.reject(new Error("no token")), "no token"],
  ["never settles", () => new Promise(() => undefined), "no answer in 50 ms"],
])("keeps its events when the headers function %s", async (_, headers, lastError) => {
  const remote = configureFetch({ headers, timeout: 50, batchDelay: 0 });
  log(5);
  await until(() => expect(remote.getCounts()).toMatchObject({ queued: 5, lastError }));
  expect(server.requests).toEqual([]);
});

test("a header's value cannot start another header", async () => {
  configureFetch({ headers: { "X-User": "é\r\nX-Admin: 1" } });
  log(1);
  await flush();
  expect(server.requests[0].headers["x-user"]).toBe("%c3%a9%0d%0aX-Admin: 1");
});

test.each([301, 401, 403, 404, 408, 429, 500, 503, "down"])("keeps its events after %s", async (behaviour) => {
  server.behaviour = behaviour;
  const remote = configureFetch({ batchDelay: 0 });
  log(5);
  await until(() => expect(remote.getCounts().lastError).toBeDefined());
  server.behaviour = 204;
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages).toEqual(numbered(5));
});

test("a record that is refused for good is counted and reported, and costs no neighbour", async () => {
  server.behaviour = ({ body }) => (body.includes('"event 3"') ? 400 : 204);
  configureFetch({ batchSize: 2 });
  log(6);
  expect(await flush({ timeout: 20_000 })).toEqual({ queued: 0, dropped: 1 });
  expect(server.messages.sort()).toEqual(numbered(6).toSpliced(3, 1));
  expect(server.received.filter(({ logger }) => logger === "logferry")).toMatchObject([
    { level: "WARN", fields: { dropped: 1 } },
  ]);
});

test("a collector that refuses reports is not sent them without end", async () => {
  server.behaviour = ({ body }) => (body.includes("dropped") ? 400 : 204);
  configureFetch({ queue: memoryQueue({ maxSize: "1KB" }) });
  log(50);
  const { dropped } = await flush();
  expect(server.requests.map(({ isAccepted }) => isAccepted)).toEqual([false, true, false]);
  server.behaviour = 204;
  log(1);
  await flush();
  expect(server.reportedDrops).toBe(dropped);
});

test.each([
  [false, 3],
  [true, 0],
])("with acceptHtml %s, a page for an answer leaves %i events queued", async (acceptHtml, queued) => {
  server.behaviour = { status: 200, headers: { "content-type": "text/html" }, body: `<html>${"x".repeat(100_000)}` };
  configureFetch({ acceptHtml });
  log(3);
  expect(await flush({ timeout: 300 })).toEqual({ queued, dropped: 0 });
});

test("413 splits the batch", async () => {
  server.behaviour = ({ events }) => (events.length > 7 ? 413 : 204);
  configureFetch();
  log(100);
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(server.received.map(({ message }) => message)).toEqual(numbered(100));
});

test.each(["120", new Date(Date.now() + 3_000_000).toUTCString()])(
  "neither an ERROR nor a flush cuts short Retry-After: %s",
  async (retryAfter) => {
    server.behaviour = { status: 429, headers: { "retry-after": retryAfter } };
    configureFetch();
    log(1);
    await flush();
    getLogger("app").error("urgent");
    expect(await flush()).toEqual({ queued: 2, dropped: 0 });
    expect(server.requests).toHaveLength(1);
  },
);

test("a full memory queue keeps the newest events, and tells the collector how many it dropped", async () => {
  configureFetch({ queue: memoryQueue({ maxSize: "10KB" }) });
  log(1000);
  const { dropped } = await flush();
  expect(server.messages).toEqual(numbered(1000).slice(dropped));
  expect(server.events.length).toBeGreaterThan(60);
  expect(server.reportedDrops).toBe(dropped);
});

test("compresses with gzip", async () => {
  configureFetch({ compression: "gzip" });
  log(200);
  await flush();
  expect(server.messages).toEqual(numbered(200));
  expect(server.requests[0].size).toBeLessThan(server.requests[0].body.length / 4);
});

test("a backlog keeps the framing of the layout that made it", async () => {
  server.behaviour = 503;
  configureFetch({ layout: jsonLayout() });
  log(2);
  configureFetch();
  log(1);
  server.behaviour = 204;
  await flush();
  const [array, lines] = server.requests.filter(({ isAccepted }) => isAccepted);
  expect([array.headers["content-type"], JSON.parse(array.body).length]).toEqual(["application/json", 2]);
  expect([lines.headers["content-type"], lines.events.length]).toEqual(["application/x-ndjson", 1]);
});

test("frames the bytes of a layout that uses one buffer again and again", async () => {
  const buffer = new Uint8Array(1);
  configureFetch({
    layout: { header: "<", separator: "|", footer: ">", format: () => buffer.fill(buffer[0] ? buffer[0] + 1 : 97) },
  });
  log(3);
  await flush();
  expect(server.requests[0].body).toBe("<a|b|c>");
});

test("the backlog of a URL that was configured away still goes there", async () => {
  configureFetch({ url: `${server.origin}/logs/old`, batchDelay: "1h" });
  log(2);
  configureFetch({ url: `${server.origin}/logs/new` });
  log(1);
  await flush();
  expect(Object.fromEntries(server.requests.map(({ url, events }) => [url, events.length]))).toEqual({
    "/logs/old": 2,
    "/logs/new": 1,
  });
});

test("swapping the configuration 100 times under load loses and repeats nothing", async () => {
  const managers = new Set();
  for (let swap = 0; swap < 100; swap++) {
    managers.add(configureFetch({ batchSize: 5 + swap, batchDelay: 0 }).manager);
    for (let at = 0; at < 10; at++) getLogger("app").info("event {}", swap * 10 + at);
    await new Promise(setImmediate);
  }
  await flush();
  expect(server.received.map(({ message }) => message)).toEqual(numbered(1000));
  expect(managers.size).toBe(1);
});

test("shutdown counts what it could not deliver, and prints no secret", async () => {
  server.behaviour = "down";
  configureFetch({ url: `${server.origin}/s3cret?key=s3cret`, headers: { Authorization: "s3cret" } });
  log(4);
  expect(await shutdown({ timeout: 300 })).toEqual({ queued: 0, dropped: 4 });
  const text = printed.map(({ text }) => text).join("\n");
  expect(text).toContain(`4 events were not delivered to ${server.origin} (remote):`);
  expect(text).not.toContain("s3cret");
});

test("flush does not chase the events that are logged after it was called", async () => {
  server.behaviour = () => (log(1), 204);
  configureFetch({ batchDelay: "1h" });
  log(3);
  expect(await flush()).toEqual({ queued: 1, dropped: 0 });
  expect(server.requests).toHaveLength(1);
});

test("batches grow again after a passing 413", async () => {
  server.behaviour = () => (server.requests.length === 1 ? 413 : 204);
  configureFetch();
  log(2);
  await flush();
  log(500);
  await flush();
  expect(server.received).toHaveLength(502);
  expect(server.requests.length).toBeLessThan(40);
});

test("two queues of one name never mix", async () => {
  const [a, b] = ["a", "b"].map((name) =>
    fetchAppender({ name, url: `${server.origin}/${name}`, queue: indexedDbQueue({ name: "same" }) }),
  );
  configure({ loggers: { a: { appenders: [a] }, b: { appenders: [b] } } });
  for (const name of ["a", "b"]) getLogger(name).error(name);
  await flush();
  expect(server.requests.map(({ url, events }) => url + events.map(({ message }) => message)).sort()).toEqual([
    "/aa",
    "/bb",
  ]);
});

test("a backlog that is configured away while delivery is held is sent once it is released", async () => {
  holdDelivery();
  configureFetch({ url: `${server.origin}/logs/old` });
  log(2);
  configureFetch();
  expect(await flush()).toEqual({ queued: 2, dropped: 0 });
  releaseDelivery();
  await until(() => expect(server.messages).toEqual(numbered(2)));
});

test.each([200, 503])(
  "discardQueued reaches the events held for a file whose server first answers %i",
  async (status) => {
    const file =
      '<Configuration><Appenders><Fetch name="r" url="/logs"/></Appenders><Loggers><Root levelAndRefs="info, r"/></Loggers></Configuration>';
    server.files["/log4j2.xml"] = (_, response) =>
      response.writeHead(server.fetched.length > 1 ? 200 : status).end(file);
    void configureFrom(`${server.origin}/log4j2.xml`);
    log(2);
    await discardQueued();
    getLogger("app").info("agreed");
    await until(() => expect(server.messages).toEqual(["agreed"]));
    expect(await flush()).toEqual({ queued: 0, dropped: 2 });
  },
);

test("a Failover gets the events whose first attempt fails, once, and the queue keeps them too", async () => {
  const spare = listAppender();
  const primary = fetchAppender({ url: `${server.origin}/logs`, batchDelay: 0 });
  configure({ root: { level: "info", appenders: [failoverAppender({ primary, failovers: [spare] })] } });
  getLogger("app").info("delivered");
  await flush();
  server.behaviour = 503;
  log(2);
  await until(() => expect(server.requests.length).toBeGreaterThan(2));
  server.behaviour = 204;
  await flush();
  expect(spare.lines).toEqual(numbered(2));
  expect(server.messages).toEqual(["delivered", ...numbered(2)]);
});

test("outside a browser, IndexedDbQueue and Beacon degrade with one warning each", async () => {
  const beacon = beaconAppender({ url: `${server.origin}/logs`, queue: indexedDbQueue(), batchSize: 1 });
  configure({ root: { level: "info", appenders: [beacon] } });
  log(3);
  await flush();
  expect(server.messages).toEqual(numbered(3));
  expect(printed.map(({ text }) => text)).toEqual([
    expect.stringContaining("IndexedDbQueue needs a browser"),
    expect.stringContaining("Beacon needs a browser"),
  ]);
});

test.each([
  [{}, 'Fetch, option "url": it is required'],
  [{ url: "logs.example.com/" }, "does not lead to an http or https URL"],
  [{ url: "http://ana:s3cret@127.0.0.1/" }, "cannot hold a user name or password"],
  [{ url: "http://127.0.0.1/", batchDelay: "soon" }, '"soon" is not a duration'],
  [{ url: "http://127.0.0.1/", headers: { "Bearer s3cret": "" } }, "header 1 has a name that HTTP does not allow"],
])("refuses %j", (options, message) => {
  expect(() => fetchAppender(options)).toThrow(message);
});
