import { createRequire } from "node:module";
import { JsonLogsSerializer } from "@opentelemetry/otlp-transformer";
import { configureFrom, defineLevel, flush, getLogger, otlpLayout, setLevel } from "logferry";
import { expect, test, vi } from "vitest";
import { printed } from "../support/set-up.js";
import { configureFetch, log, server, withCollector } from "../support/collector.js";

withCollector();

const schema = createRequire(import.meta.url)("otlp-schema/build/src/generated/root.js");
const { ExportLogsServiceRequest } = schema.opentelemetry.proto.collector.logs.v1;
const TRACE = { traceId: "4bf92f3577b34da6a3ce929d0e0e4736", spanId: "00f067aa0ba902b7", traceFlags: "01" };
const FIELDS = { text: "é", count: 3, ratio: 0.5, yes: true, list: [1, "a"], nested: { deep: { no: false } } };

const recordsOf = (body: string) => JSON.parse(body).resourceLogs[0].scopeLogs.flatMap(({ logRecords }) => logRecords);
const attribute = (record, name: string) => record.attributes.find(({ key }) => key === name)?.value;

/** The schema's reader takes ids as base64, where OTLP's JSON has hex. */
function throughSchema(body: string) {
  const given = JSON.parse(body, (key, value) =>
    /^(trace|span)Id$/.test(key) ? Buffer.from(value, "hex").toString("base64") : value,
  );
  const bytes = ExportLogsServiceRequest.encode(ExportLogsServiceRequest.fromObject(given)).finish();
  return {
    given,
    read: ExportLogsServiceRequest.toObject(ExportLogsServiceRequest.decode(bytes), { longs: String, bytes: String }),
  };
}

test("a body goes through the official protobuf schema with nothing lost or changed", async () => {
  await configureFrom({
    type: "xml",
    text: `<Configuration><Appenders><Fetch name="otel" url="${server.origin}/v1/logs">
      <OtlpLayout serviceName="shop"><KeyValuePair key="service.version" value="1.2"/></OtlpLayout>
    </Fetch></Appenders><Loggers><Root level="info"><AppenderRef ref="otel"/></Root></Loggers></Configuration>`,
  });
  getLogger("cart")
    .with({ ...TRACE, user: "ana" })
    .info("Paid", { ...FIELDS, nothing: null, huge: 2 ** 70 });
  getLogger("db").warn("Failed", new TypeError("boom", { cause: new Error("root") }));
  await flush();

  const [{ body, headers }] = server.requests;
  const { given, read } = throughSchema(body);
  expect(read).toEqual(given);
  expect(headers["content-type"]).toBe("application/json");
  const { resource } = read.resourceLogs[0];
  expect([attribute(resource, "service.name"), attribute(resource, "service.version")]).toEqual([
    { stringValue: "shop" },
    { stringValue: "1.2" },
  ]);
  const [paid, failed] = recordsOf(body);
  expect(attribute(paid, "log.record.uid").stringValue).toMatch(/^\w+-\d+$/);
  expect(attribute(failed, "exception.type")).toEqual({ stringValue: "TypeError" });
  expect(attribute(failed, "exception.message")).toEqual({ stringValue: "boom" });
  expect(attribute(failed, "exception.stacktrace").stringValue).toMatch(/^TypeError: boom\n.*Caused by: Error: root/s);
});

test("a record means what the reference encoder's does", async () => {
  configureFetch({ layout: otlpLayout({ serviceName: "shop" }) });
  const now = vi.spyOn(Date, "now").mockReturnValue(1_767_323_045_678);
  getLogger("cart").with(TRACE).warn("Paid", FIELDS);
  now.mockRestore();
  await flush();

  const [{ body }] = server.requests;
  const hrTime = [1_767_323_045, 678_000_000];
  const reference = JsonLogsSerializer.serializeRequest([
    {
      hrTime,
      hrTimeObserved: hrTime,
      severityNumber: 13,
      severityText: "WARN",
      body: "Paid",
      attributes: { ...FIELDS, "log.record.uid": attribute(recordsOf(body)[0], "log.record.uid").stringValue },
      spanContext: { ...TRACE, traceFlags: 1 },
      instrumentationScope: { name: "cart" },
      resource: {
        attributes: { "service.name": "shop", "telemetry.sdk.name": "logferry", "telemetry.sdk.language": "nodejs" },
      },
    },
  ]);
  const withoutZeroCounts = JSON.stringify(JSON.parse(Buffer.from(reference).toString()), (key, value) =>
    key === "droppedAttributesCount" ? undefined : value,
  );
  expect(throughSchema(body).read).toEqual(throughSchema(withoutZeroCounts).read);
});

test("levels have OTLP's severities, a custom one between its neighbours, and bad trace ids stay attributes", async () => {
  configureFetch({ layout: otlpLayout() });
  setLevel("", "all");
  const logger = getLogger().with({ traceId: "not hex" });
  for (const level of ["trace", "debug", "info", defineLevel("NOTICE", 350), "warn", "error", "fatal"])
    logger.log(level, "");
  await flush();
  const records = server.requests.flatMap(({ body }) => recordsOf(body));
  expect(records.map(({ severityNumber }) => severityNumber)).toEqual([1, 5, 9, 11, 13, 17, 21]);
  expect([records[0].traceId, attribute(records[0], "traceId")]).toEqual([undefined, { stringValue: "not hex" }]);
});

test.each([
  ...[429, 502, 503, 504, "down", 307, 403, 521, 522, 530].map((status) => [status, 0]),
  ...[400, 401, 404, 500].map((status) => [status, 2]),
])("after %s, %i of two events are dropped", async (status, dropped) => {
  server.behaviour = () => (server.requests.length === 1 ? status : 200);
  const remote = configureFetch({ layout: otlpLayout() });
  log(2);
  expect(await flush()).toEqual({ queued: 0, dropped });
  expect(remote.getCounts().delivered).toBe(2 - dropped);
});

test("a partial success is never retried, and what it rejected is counted and reported", async () => {
  server.behaviour = { status: 200, body: '{"partialSuccess":{"rejectedLogRecords":"2","errorMessage":"too old"}}' };
  const remote = configureFetch({ layout: otlpLayout() });
  log(5);
  await flush();
  expect(remote.getCounts()).toMatchObject({ queued: 0, delivered: 3, dropped: 2 });
  expect(server.requests.map(({ body }) => recordsOf(body).length)).toEqual([5, 1]);
  expect(attribute(recordsOf(server.requests[1].body)[0], "dropped")).toEqual({ intValue: "2" });
});

test("a 400 shows the collector's message", async () => {
  server.behaviour = () =>
    server.requests.length > 1 ? 200 : { status: 400, body: '{"code":3,"message":"bad trace id"}' };
  configureFetch({ layout: otlpLayout() });
  log(2);
  expect(await flush()).toEqual({ queued: 0, dropped: 2 });
  expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining("(HTTP 400: bad trace id)")]);
});
