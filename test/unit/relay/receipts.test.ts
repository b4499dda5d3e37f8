import { readdirSync } from "node:fs";
import {
  asyncAppender,
  asyncRoot,
  configureFrom,
  failoverAppender,
  fileAppender,
  flush,
  otlpLayout,
  rollingFileAppender,
  route,
  routes,
  routingAppender,
  shutdown,
  sizeBasedTriggeringPolicy,
  writerAppender,
} from "logferry";
import { expect, onTestFinished, test, vi } from "vitest";
import { server, withCollector } from "../support/collector.js";
import { contents, folder, withFolder } from "../support/folder.js";
import { backEnd, lines, numbered, poster, record, relayTo } from "./support.js";

withFolder();
withCollector();

const statusOf = async (answer) => (await answer).status;
const THREE = lines(...numbered(3));

test.each([500, 401, 404, 400, "down", "hang", "lose-answer"])(
  "a back end that gives %s means 503, and nothing is kept",
  async (behaviour) => {
    const post = relayTo([backEnd()], { timeout: 300 });
    server.behaviour = behaviour;
    expect(await statusOf(post(THREE))).toBe(503);
    expect(await flush()).toEqual({ queued: 0, dropped: 0 });
    Object.assign(server, { behaviour: 204, requests: [] });
    expect(await statusOf(post(THREE))).toBe(204);
    expect(server.received.map(({ id }) => id)).toEqual(["page-0", "page-1", "page-2"]);
  },
);

test("a back end's Retry-After reaches the client, and what OTLP would drop is kept by the client", async () => {
  const post = relayTo([backEnd({ layout: otlpLayout() })]);
  server.behaviour = { status: 429, headers: { "retry-after": "7" } };
  expect((await post(THREE)).headers.get("retry-after")).toBe("7");
  server.behaviour = 401;
  expect(await statusOf(post(THREE))).toBe(503);
});

test("each of the requests that run side by side is answered for its own events", async () => {
  const post = relayTo();
  server.behaviour = ({ events }) =>
    events[0].message === "bad" ? 500 : new Promise((resolve) => setTimeout(resolve, 50, 204));
  expect(await Promise.all(["a", "bad", "b"].map((text) => statusOf(post(lines(record(text))))))).toEqual([
    204, 503, 204,
  ]);
});

const WAYS = {
  "a second appender": () => [[backEnd({ url: `${server.origin}/good` }), backEnd()]],
  Async: () => [[asyncAppender({ appenders: [backEnd()] })]],
  AsyncRoot: () => [[], {}, { root: asyncRoot({ level: "info", appenders: [backEnd()] }) }],
  Routing: () => [
    [
      routingAppender({
        routes: routes({
          pattern: "${event:Message}",
          routes: [route({ create: (key) => backEnd({ url: `${server.origin}/logs?${key}` }) })],
        }),
      }),
    ],
  ],
  "a Failover of which all fail": () => [
    [failoverAppender({ primary: backEnd(), failovers: [backEnd({ url: `${server.origin}/logs?2` })] })],
  ],
};

test.each(Object.keys(WAYS))("the receipt is waited for through %s", async (way) => {
  const post = relayTo(...WAYS[way]());
  server.behaviour = ({ url }) => (url === "/good" ? 204 : 500);
  expect(await statusOf(post(THREE))).toBe(503);
  Object.assign(server, { behaviour: 204, requests: [] });
  expect([await statusOf(post(THREE)), server.messages.sort()]).toEqual([204, ["0", "1", "2"]]);
});

test("a Failover's next receipt will do", async () => {
  const post = relayTo([
    failoverAppender({ primary: backEnd(), failovers: [backEnd({ url: `${server.origin}/good` })] }),
  ]);
  server.behaviour = ({ url }) => (url === "/good" ? 204 : 500);
  expect([await statusOf(post(THREE)), server.messages]).toEqual([204, ["0", "1", "2"]]);
});

test("a Failover's primary that hangs leaves time for the next, and a file will do as that", async () => {
  server.behaviour = ({ url }) => (url === "/good" ? 204 : "hang");
  for (const next of [backEnd({ url: `${server.origin}/good` }), fileAppender({ fileName: `${folder}/a.log` })]) {
    const post = relayTo([failoverAppender({ primary: backEnd(), failovers: [next] })], { timeout: 2000 });
    expect(await statusOf(post(THREE))).toBe(204);
  }
  expect([server.messages, contents()]).toEqual([["0", "1", "2"], { "a.log": "0\n1\n2\n" }]);
});

const FULL = Object.assign(new Error("full"), { code: "ENOSPC" });

const failing = (thrown, passes?) =>
  writerAppender({
    write(line) {
      if (!passes?.(line)) throw thrown;
    },
  });

test.each([
  ["throws for all that it gets", () => [failing(new Error("down"))]],
  ["does so for the few that it gets", () => [{ ref: failing(new Error("down")), level: "error" }, backEnd()]],
  ["fills its disk", () => [failing(FULL, (line) => line === "0\n")]],
  [
    "does so behind a Failover",
    () => [failoverAppender({ primary: failing(FULL, (line) => line === "0\n"), failovers: [failing(FULL)] })],
  ],
  ["cannot empty its buffer", () => [fileAppender({ fileName: "/dev/full", immediateFlush: false })]],
])("an appender that %s means 503, whatever else is in the request", async (_, appenders) => {
  const others = [record("hidden", { level: "DEBUG" }), record("severe", { level: "ERROR" })];
  expect(await statusOf(relayTo(appenders())(THREE + lines(...others)))).toBe(503);
});

test("an appender of one's own that throws or rejects means 503, but one event that it throws for costs only itself", async () => {
  const fail = () => {
    throw new Error("down");
  };
  for (const write of [fail, async () => fail()])
    expect(await statusOf(relayTo([writerAppender({ write })])(THREE))).toBe(503);
  const choosy = writerAppender({ write: (line) => line === "1\n" && fail() });
  expect([await statusOf(relayTo([choosy, backEnd()])(THREE)), server.messages.length]).toEqual([204, 3]);
});

test.each([[[0]], [[499]], [[0, 1]], [[7, 300]]])(
  "the records %j that a back end refuses cost only themselves, and are counted",
  async (bad) => {
    server.behaviour = ({ events }) => (events.some(({ message }) => bad.includes(+message)) ? 400 : 204);
    expect(await statusOf(relayTo()(lines(...numbered(500))))).toBe(204);
    expect(await flush()).toEqual({ queued: 0, dropped: bad.length });
    expect([server.events.length, server.reportedDrops]).toEqual([500 - bad.length, bad.length]);
    expect(server.reportedReasons).toEqual(bad.length ? { refused: bad.length } : {});
  },
);

test("a back end that refuses everything gets few requests, and one with a lower limit gets smaller ones", async () => {
  const post = relayTo([backEnd({ batchSize: 300 })]);
  server.behaviour = 400;
  expect([await statusOf(post(lines(...numbered(1000)))), server.requests.length < 45]).toEqual([503, true]);
  server.behaviour = ({ events }) => (events.length > 100 ? 413 : 204);
  expect([await statusOf(post(lines(...numbered(1000)))), server.events.length]).toEqual([204, 1000]);
});

test.each([
  ["a back end", () => backEnd()],
  ["an appender", () => failing(new Error("no"))],
])("once %s has refused whole requests for a while, the answer lets a client look past them", async (_, appender) => {
  const post = relayTo([appender()]);
  server.behaviour = 400;
  expect([await statusOf(post(THREE)), await statusOf(post(THREE))]).toEqual([503, 503]);
  const now = performance.now.bind(performance);
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + 31_000);
  onTestFinished(() => clock.mockRestore());
  expect(await statusOf(post(THREE))).toBe(502);
  server.behaviour = 500;
  expect(await statusOf(relayTo()(THREE))).toBe(503);
});

test("the answer does not wait for an archive", async () => {
  const policies = [sizeBasedTriggeringPolicy({ size: 1 })];
  const post = relayTo([
    rollingFileAppender({ fileName: `${folder}/a.log`, filePattern: `${folder}/%i.gz`, policies }),
  ]);
  expect(await statusOf(post(THREE))).toBe(204);
  expect(readdirSync(folder)).not.toContain("2.gz");
  await flush();
  expect(contents()).toEqual({ "1.gz": "0\n", "2.gz": "1\n", "a.log": "2\n" });
});

test("with nowhere for events to go it answers 503, and it waits for a file that is loading", async () => {
  const post = poster();
  const file = (url: string) =>
    `<Configuration><Appenders><Console name="c"/><Fetch name="f" url="${url}"/></Appenders><Loggers><Root level="info"><AppenderRef ref="f"/></Root></Loggers></Configuration>`;
  expect(await statusOf(post(THREE))).toBe(503);
  for (const source of [
    `${server.origin}/missing.xml`,
    { text: file("ftp://wrong") },
    { text: file("/relative") },
    { text: file(`${server.origin}/logs`).replace("AppenderRef", "AppendrRef") },
  ]) {
    await configureFrom(source);
    expect(await statusOf(post(THREE)), JSON.stringify(source)).toBe(503);
    await shutdown();
  }
  server.files["/log4j2.xml"] = file("/logs");
  void configureFrom(`${server.origin}/log4j2.xml`);
  expect([await statusOf(post(THREE)), server.events.length]).toEqual([204, 3]);
});
