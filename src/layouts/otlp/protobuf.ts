// As much of protobuf as OTLP's logs need. A library would be ten times the size, in every page that uses the layout.
import { encodeText } from "../../platform.js";

type Kind = "text" | "hex" | "varint" | "fixed32" | "fixed64" | "double" | "message";

/** By the names of OTLP's JSON, which has each at the same number wherever it occurs, but for `attributes`. */
const FIELDS: Readonly<Record<string, readonly [number, Kind]>> = {
  resourceLogs: [1, "message"],
  resource: [1, "message"],
  scopeLogs: [2, "message"],
  scope: [1, "message"],
  name: [1, "text"],
  logRecords: [2, "message"],
  timeUnixNano: [1, "fixed64"],
  severityNumber: [2, "varint"],
  severityText: [3, "text"],
  body: [5, "message"],
  attributes: [6, "message"],
  flags: [8, "fixed32"],
  traceId: [9, "hex"],
  spanId: [10, "hex"],
  observedTimeUnixNano: [11, "fixed64"],
  key: [1, "text"],
  value: [2, "message"],
  stringValue: [1, "text"],
  boolValue: [2, "varint"],
  intValue: [3, "varint"],
  doubleValue: [4, "double"],
  arrayValue: [5, "message"],
  kvlistValue: [6, "message"],
  values: [1, "message"],
};

const WIRE_TYPES: Partial<Record<Kind, number>> = { varint: 0, fixed64: 1, double: 1, fixed32: 5 };
const WITH_LENGTH = 2;

function writeVarint(out: number[], value: number | string | boolean): void {
  if (typeof value === "number" && value < 128) out.push(value);
  else {
    let rest = BigInt.asUintN(64, BigInt(value));
    for (; rest > 127n; rest >>= 7n) out.push(Number(rest & 127n) | 128);
    out.push(Number(rest));
  }
}

function payloadOf(kind: Kind, name: string, value: unknown): Iterable<number> & { length: number } {
  if (kind === "message") return write(value as object, name);
  if (kind === "text") return encodeText(value as string);
  if (kind === "hex") return (value as string).match(/../g)?.map((pair) => parseInt(pair, 16)) ?? [];
  const view = new DataView(new ArrayBuffer(8));
  if (kind === "double") view.setFloat64(0, value as number, true);
  else view.setBigUint64(0, BigInt(value as string), true);
  return new Uint8Array(view.buffer, 0, kind === "fixed32" ? 4 : 8);
}

function write(message: object, parent: string): number[] {
  const out: number[] = [];
  for (const [name, given] of Object.entries<unknown>(message as never)) {
    const [number, kind] = FIELDS[name] as [number, Kind];
    const wireType = WIRE_TYPES[kind] ?? WITH_LENGTH;
    for (const value of given === undefined ? [] : [given].flat()) {
      out.push(((parent === "resource" ? 1 : number) << 3) | wireType);
      if (kind === "varint") writeVarint(out, value as string);
      else {
        const payload = payloadOf(kind, name, value);
        if (wireType === WITH_LENGTH) writeVarint(out, payload.length);
        for (const byte of payload) out.push(byte);
      }
    }
  }
  return out;
}

/** The bytes of a request that is given in the shape of OTLP's JSON. Two that are joined make one request of both. */
export const encodeRequest = (request: object): Uint8Array => Uint8Array.from(write(request, ""));

/** A message's numbers and runs of bytes, by their fields' numbers, as far as it can be read. */
export function fieldsIn(message: unknown): (number | Uint8Array | undefined)[] {
  const bytes = ArrayBuffer.isView(message) ? (message as Uint8Array) : new Uint8Array();
  const fields: (number | Uint8Array)[] = [];
  let at = 0;
  const readVarint = (scale = 1): number => {
    const byte = bytes[at++] ?? 0;
    return (byte & 127) * scale + (byte > 127 ? readVarint(scale * 128) : 0);
  };
  while (at < bytes.length) {
    const [tag, value] = [readVarint(), readVarint()];
    if (tag > 127 || ![0, WITH_LENGTH].includes(tag & 7)) break;
    fields[tag >> 3] = tag & 7 ? bytes.subarray(at, (at += value)) : value;
  }
  return fields;
}
