import { context, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import {
  autoContext,
  capture,
  configure,
  configureFrom,
  fetchAppender,
  flush,
  getLogger,
  listAppender,
  otlpLayout,
  shutdown,
} from "logferry";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { TestServer } from "../../support/test-server.js";
import { xml } from "../config/support/samples.js";

context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
const tracer = new BasicTracerProvider().getTracer("test");
const log = getLogger("shop");

afterEach(() => shutdown());

function contexts(options = {}) {
  const list = listAppender();
  configure({ autoContext: autoContext({ service: "shop" }), root: { level: "info", appenders: [list] }, ...options });
  return () => list.events.map(({ context }) => context);
}

const idsOf = (span) => ({ traceId: span.spanContext().traceId, spanId: span.spanContext().spanId });

test("an event has the ids of the span that is active, across awaits, and none outside one", async () => {
  const seen = contexts();
  const work = (name: string) =>
    tracer.startActiveSpan(name, async (span) => {
      await new Promise((resolve) => setTimeout(resolve));
      log.info(name);
      return { "service.name": "shop", ...idsOf(span) };
    });
  const expected = await Promise.all([work("a"), work("b")]);
  log.info("outside");
  trace.getTracer("not registered").startActiveSpan("records nothing", () => log.info("inside"));
  expect(seen()).toEqual([...expected, { "service.name": "shop" }, { "service.name": "shop" }]);
});

test("an event that is held for a file keeps the span that it was logged in", async () => {
  const loading = configureFrom({ text: xml({ top: "<AutoContext/>" }) });
  const ids = tracer.startActiveSpan("early", (span) => (log.info("early"), idsOf(span)));
  expect((await loading).getAppender("out").events[0].context).toEqual({
    ...ids,
    "logferry.config": expect.any(String),
  });
});

test("the application's own values and injector have the last word", () => {
  const seen = contexts({ contextDataInjector: { inject: (data) => ({ ...data, seen: data["service.name"] }) } });
  const own = { "service.name": "own", traceId: "1".repeat(32) };
  tracer.startActiveSpan("other", () => log.with(own).info("a"));
  expect(seen()).toEqual([{ ...own, seen: "own" }]);
});

async function startServer() {
  const server = await TestServer.start();
  onTestFinished(() => server.close());
  return server;
}

test.each([
  [{}, ["shop 1.4.2", "other 1.4.2"]],
  [{ serviceName: "given", resource: { "service.version": "2" } }, ["given 2"]],
])("OTLP has the service in the resource, unless the layout has its own: %j", async (options, expected) => {
  const server = await startServer();
  const appenders = [fetchAppender({ url: `${server.origin}/v1/logs`, layout: otlpLayout(options) })];
  configure({ autoContext: autoContext({ service: "shop", version: "1.4.2" }), root: { level: "info", appenders } });
  log.info("a");
  log.info("b");
  log.with({ "service.name": "other" }).info("c");
  await flush();
  const resources = server.requests.flatMap(({ body }) =>
    JSON.parse(body).resourceLogs.map(({ resource }) => resource.attributes),
  );
  expect(
    resources.map((all) =>
      all
        .filter(({ key }) => key.startsWith("service."))
        .map(({ value }) => value.stringValue)
        .join(" "),
    ),
  ).toEqual(expected);
});

test("on a server, network logs fetch but not our own requests, and adds no header", async () => {
  const server = await startServer();
  const original = fetch;
  configure({
    capture: capture({ network: true, traceparent: true }),
    root: { level: "info", appenders: [fetchAppender({ url: `${server.origin}/logs` })] },
  });
  await fetch(`${server.origin}/api?a=1`, { method: "put" });
  await flush();
  await shutdown();
  expect([server.messages, server.requests[0].headers.traceparent, fetch]).toEqual([
    [`PUT ${server.origin}/api 204`],
    undefined,
    original,
  ]);
});
