// The stored format. A chunk's key is `destination/id/events/bytes/expires/credentials`, so that a queue can be
// measured and trimmed by its keys alone, a write needs no read, and the events of a damaged value can still be counted.
import type { Formatted, Framing } from "../../core/appending/layout.js";
import type { Chunk } from "../batches/chunk.js";
import { timeOfChunk } from "../batches/chunk-writer.js";
import type { QueueLimits } from "./queue.js";

export interface ChunkKey {
  readonly key: string;
  readonly id: string;
  readonly events: number;
  readonly bytes: number;
  readonly time: number;
  readonly expires: number;
  /** Absent from a history, and from what the first release stored. */
  readonly credentials?: string;
}

export function keyOf(
  destination: string,
  { id, records, bytes }: Chunk,
  { maxAgeMs, credentials }: QueueLimits,
): string {
  return [
    destination,
    id,
    records.length,
    bytes,
    timeOfChunk(id) + maxAgeMs,
    ...(credentials ? [credentials] : []),
  ].join("/");
}

/** A key that is not ours counts as one event that has long expired. */
export function parseKey(key: string): ChunkKey {
  const [, id = "", events, bytes, expires, credentials] = key.split("/");
  const time = expires ? timeOfChunk(id) || 0 : -Infinity;
  return {
    key,
    id,
    events: Number(events) || 1,
    bytes: Number(bytes) || 0,
    time,
    expires: Number(expires) || 0,
    credentials,
  };
}

export function valueOf({ framing, records }: Chunk): unknown {
  return { framing, records };
}

/** Undefined if the value is damaged. */
export function chunkOf({ id, events, bytes }: ChunkKey, value: unknown): Chunk | undefined {
  const { framing, records } = Object(value) as { framing?: Framing; records?: unknown };
  const isWhole =
    typeof framing?.contentType === "string" &&
    Array.isArray(records) &&
    records.length === events &&
    records.every((record) => typeof record === "string" || ArrayBuffer.isView(record));
  return isWhole ? { id, framing, records: records as Formatted[], bytes } : undefined;
}
