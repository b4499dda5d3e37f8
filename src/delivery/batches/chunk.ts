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

const isSameFraming = (a: Framing, b: Framing): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** The rest of a chunk that was split has its id, a tilde, and the number of events before it, and so keeps its place. */
function idAfter(id: string, events: number): string {
  const [whole, offset = 0] = id.split("~");
  return `${whole ?? ""}~${String(Number(offset) + events).padStart(5, "0")}`;
}

function split(chunk: Chunk, limits: BatchLimits): { batch: Chunk[]; rest?: Chunk } {
  let count = 0;
  let bytes = 0;
  for (const record of chunk.records) {
    if (count && (count >= limits.events || bytes + byteLength(record) > limits.bytes)) break;
    count++;
    bytes += byteLength(record);
  }
  if (count === chunk.records.length) return { batch: [chunk] };
  return {
    batch: [{ ...chunk, records: chunk.records.slice(0, count), bytes }],
    rest: { ...chunk, id: idAfter(chunk.id, count), records: chunk.records.slice(count), bytes: chunk.bytes - bytes },
  };
}

/**
 * The leading chunks that fit in one request. If the first is too large, `batch` has its start, which is at least one
 * event, and `rest` has the remainder.
 */
export function takeBatch(chunks: readonly Chunk[], limits: BatchLimits): { batch: Chunk[]; rest?: Chunk } {
  const batch: Chunk[] = [];
  let { events, bytes } = limits;
  for (const chunk of chunks) {
    events -= chunk.records.length;
    bytes -= chunk.bytes;
    if (events < 0 || bytes < 0) return batch.length ? { batch } : split(chunk, limits);
    if (!isSameFraming(chunk.framing, (batch[0] ?? chunk).framing)) break;
    batch.push(chunk);
  }
  return { batch };
}

/** The last chunks that fit in one request, oldest first. Those that are too large alone are passed over. */
export function takeNewest(chunks: readonly Chunk[], limits: BatchLimits): Chunk[] {
  const fitting = chunks.filter(({ bytes, records }) => bytes <= limits.bytes && records.length <= limits.events);
  return takeBatch(fitting.reverse(), limits).batch.reverse();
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
