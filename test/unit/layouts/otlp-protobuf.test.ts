import { createRequire } from "node:module";
import fc from "fast-check";
import { configure, flush, getLogger, listAppender, otlpLayout } from "logferry";
import { expect, test } from "vitest";
import { configureFetch, server, withCollector } from "../support/collector.js";
import { printed } from "../support/set-up.js";

withCollector();

const log = getLogger("app");

const schema = createRequire(import.meta.url)("otlp-schema/build/src/generated/root.js");
const { ExportLogsServiceRequest: Request, ExportLogsServiceResponse: Answer } =
  schema.opentelemetry.proto.collector.logs.v1;

const decoded = (bytes) => Request.toObject(Request.decode(bytes), { longs: String, bytes: String });

test("by the official schema, the bytes of any events say what their JSON says", () => {
  const [json, protobuf] = [
    otlpLayout({ serviceName: "shop" }),
    otlpLayout({ serviceName: "shop", encoding: "protobuf" }),
  ];
  const list = listAppender();
  configure({ root: { level: "all", appenders: [list] } });
  const traced = getLogger("é").with({ traceId: "0f".repeat(16), spanId: "a0".repeat(8), traceFlags: "01" });
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 3, stringUnit: "grapheme" }),
    fc.maxSafeInteger(),
    fc.constant("x".repeat(20_000)),
  );
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), value, (message, value) => {
      list.clear();
      traced.info(message, { value });
      log.fatal(message, new Error(message));
      const expected = list.events.flatMap((event) => {
        const request = JSON.parse(json.header + json.format(event) + json.footer, (key, value) =>
          /^(trace|span)Id$/.test(key) ? Buffer.from(value, "hex").toString("base64") : value,
        );
        return request.resourceLogs;
      });
      const bytes = Buffer.concat(list.events.map((event) => protobuf.format(event)));
      const canonical = decoded(Request.encode(Request.fromObject({ resourceLogs: expected })).finish());
      expect(JSON.stringify(decoded(bytes))).toBe(JSON.stringify(canonical));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("a partial success in protobuf is counted, and its message shown", async () => {
  const body = Answer.encode({ partialSuccess: { rejectedLogRecords: 200, errorMessage: "too old" } }).finish();
  server.behaviour = () => (server.requests.length > 1 ? 200 : { status: 200, body });
  configureFetch({ layout: otlpLayout({ encoding: "protobuf" }) });
  for (let at = 0; at < 300; at++) log.info("event");
  expect(await flush()).toEqual({ queued: 0, dropped: 200 });
  expect(server.requests[0].headers["content-type"]).toBe("application/x-protobuf");
  expect(JSON.stringify(printed)).toContain("too old");
});
