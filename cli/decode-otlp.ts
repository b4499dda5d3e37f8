import protobuf from "protobufjs";
import { Refusal } from "./refusal.js";

/** The fields of OTLP's logs that are printed, under the names of its JSON. The library skips all others. */
const SCHEMA = `syntax = "proto3";
message Request { repeated OfResource resourceLogs = 1; }
message OfResource { Resource resource = 1; repeated OfScope scopeLogs = 2; }
message Resource { repeated Pair attributes = 1; }
message OfScope { Scope scope = 1; repeated Entry logRecords = 2; }
message Scope { string name = 1; }
message Entry {
  fixed64 timeUnixNano = 1; int32 severityNumber = 2; string severityText = 3; Any body = 5; repeated Pair attributes = 6;
  bytes traceId = 9; bytes spanId = 10; fixed64 observedTimeUnixNano = 11;
}
message Pair { string key = 1; Any value = 2; }
message List { repeated Any values = 1; }
message Pairs { repeated Pair values = 1; }
message Any {
  oneof kind {
    string stringValue = 1; bool boolValue = 2; int64 intValue = 3; double doubleValue = 4;
    List arrayValue = 5; Pairs kvlistValue = 6; bytes bytesValue = 7;
  }
}`;

const Request = protobuf.parse(SCHEMA).root.lookupType("Request");

/** An OTLP request in protobuf, as its JSON would be. That has ids in hex, and other bytes in base64. */
export function decodeOtlp(body: Uint8Array): object {
  try {
    const text = JSON.stringify(Request.toObject(Request.decode(body), { longs: String, bytes: String, json: true }));
    return JSON.parse(text, (key, value: unknown) =>
      key === "traceId" || key === "spanId" ? Buffer.from(value as string, "base64").toString("hex") : value,
    ) as object;
  } catch (thrown) {
    throw new Refusal(400, `the body is not OTLP's protobuf: ${(thrown as Error).message}`);
  }
}
