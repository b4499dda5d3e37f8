import type { Formatted, Framing } from "../../core/appending/layout.js";
import { encodeText } from "../../platform.js";

/** Formatted events that are queued together. */
export interface Chunk {
  /** Sorts by the time of its making. */
  readonly id: string;
  /** Kept with the records, since the layout may have changed by the time that they are sent. */
  readonly framing: Framing;
  readonly records: readonly Formatted[];
  readonly bytes: number;
}

export interface BatchLimits {
  readonly events: number;
  readonly bytes: number;
}

export function byteLength(record: Formatted = ""): number {
  return typeof record === "string" && /[^\0-\x7f]/.test(record) ? encodeText(record).length : record.length;
}

/** Throws unless a layout gave text or bytes. Bytes are copied, since a layout may use its buffer again. */
export function keptRecord(record: Formatted): Formatted {
  if (typeof record === "string") return record;
  if (ArrayBuffer.isView(record)) return new Uint8Array(record);
  throw new TypeError("its layout gave neither text nor bytes");
}

export function total<T>(items: Iterable<T>, measure: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += measure(item);
  return sum;
}

export const eventsIn = (chunks: Iterable<Chunk>): number => total(chunks, (chunk) => chunk.records.length);
export const bytesIn = (chunks: Iterable<Chunk>): number => total(chunks, (chunk) => chunk.bytes);

/** The layout's framing as plain data, as it is now. */
export function framingOf({ contentType = "text/plain;charset=utf-8", header, separator, footer }: Framing): Framing {
  return { contentType, header, separator, footer };
}

export function bodyOf(
  records: readonly Formatted[],
  { header = "", separator = "", footer = "" }: Framing,
): Uint8Array {
  if (records.every((record) => typeof record === "string"))
    return encodeText(header + records.join(separator) + footer);
  const parts = [header, ...records.flatMap((record, at) => (at ? [separator, record] : [record])), footer];
  const encoded = parts.map((part) => (typeof part === "string" ? encodeText(part) : part));
  const body = new Uint8Array(total(encoded, (part) => part.length));
  let offset = 0;
  for (const part of encoded) {
    body.set(part, offset);
    offset += part.length;
  }
  return body;
}
