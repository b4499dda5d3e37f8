// The stored form of a chunk in a key-value store: a checksum, then JSON. Its key is that of chunk-key.ts.
import { attempt } from "../../../core/safety/attempt.js";
import { fingerprint, FINGERPRINT_LENGTH } from "../../../core/safety/fingerprint.js";
import { decodeText } from "../../../platform.js";
import type { Chunk } from "../../batches/chunk.js";
import { type ChunkKey, chunkOf } from "../chunk-key.js";
import { type Drops, readDrops } from "../drops.js";

export function withChecksum(value: unknown): string {
  const json = JSON.stringify(value);
  return fingerprint(json) + json;
}

export function textOf({ framing, records }: Chunk): string {
  return withChecksum([framing, records.map((record) => (typeof record === "string" ? record : [...record]))]);
}

/** Undefined if the text is damaged. */
function parse(value: unknown): unknown {
  // A file that is read with no encoding is whole all the same.
  const text = ArrayBuffer.isView(value) ? attempt("KeyValueQueue", decodeText, value as Uint8Array, "utf-8") : value;
  const json = typeof text === "string" ? text.slice(FINGERPRINT_LENGTH) : "";
  return text === fingerprint(json) + json ? JSON.parse(json) : undefined;
}

/** The count is in the key, so damaged text loses only the reasons. */
export const readDropsText = (key: ChunkKey, value: unknown): Drops => readDrops(key.events, parse(value));

/** Undefined if the text is damaged. */
export function readText(key: ChunkKey, value: unknown): Chunk | undefined {
  const parsed = parse(value);
  if (!Array.isArray(parsed)) return undefined;
  const [framing, kept] = parsed as [unknown, (string | number[])[]];
  const records = kept.map((record) => (typeof record === "string" ? record : new Uint8Array(record)));
  return chunkOf(key, { framing, records });
}
