// The stored form of a chunk in a key-value store: a checksum, then JSON. Its key is that of chunk-key.ts.
import { attempt } from "../../../core/safety/attempt.js";
import { fingerprint, FINGERPRINT_LENGTH } from "../../../core/safety/fingerprint.js";
import { decodeText } from "../../../platform.js";
import type { Chunk } from "../../batches/chunk.js";
import { type ChunkKey, chunkOf } from "../chunk-key.js";

export function textOf({ framing, records }: Chunk): string {
  const json = JSON.stringify([framing, records.map((record) => (typeof record === "string" ? record : [...record]))]);
  return fingerprint(json) + json;
}

/** Undefined if the text is damaged. */
export function readText(key: ChunkKey, value: unknown): Chunk | undefined {
  // A file that is read with no encoding is whole all the same.
  const text = ArrayBuffer.isView(value) ? attempt("KeyValueQueue", decodeText, value as Uint8Array, "utf-8") : value;
  const json = typeof text === "string" ? text.slice(FINGERPRINT_LENGTH) : "";
  if (text !== fingerprint(json) + json) return undefined;
  const [framing, kept] = JSON.parse(json) as [unknown, (string | number[])[]];
  const records = kept.map((record) => (typeof record === "string" ? record : new Uint8Array(record)));
  return chunkOf(key, { framing, records });
}
