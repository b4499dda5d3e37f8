import { readStash, writeStash } from "../../../platform.js";
import { type Chunk, eventsIn } from "../../batches/chunk.js";
import { chunkOf, keyOf, parseKey } from "./chunk-key.js";

/** localStorage has about five million characters for the whole application. */
const MAX_BYTES = 2_000_000;

const prefixOf = (destination: string): string => `logferry.v1.${destination}.`;

/**
 * Keeps in localStorage the chunks that storage had not confirmed when the page was left, and the count of those
 * that do not fit. With neither, it removes what `owner` kept.
 */
export function stashChunks(destination: string, owner: string, chunks: readonly Chunk[], unreported = 0): void {
  const entries: unknown[] = [];
  const all = unreported + eventsIn(chunks);
  let room = MAX_BYTES;
  for (const chunk of chunks) {
    const records = chunk.records.map((record) => (typeof record === "string" ? record : [...record]));
    if ((room -= chunk.bytes) < 0) unreported += records.length;
    else entries.push([keyOf(destination, chunk, 0), chunk.framing, records]);
  }
  const key = prefixOf(destination) + owner;
  const isStashed = writeStash(key, entries.length || unreported ? JSON.stringify({ unreported, entries }) : undefined);
  if (!isStashed && all) writeStash(key, JSON.stringify({ unreported: all, entries: [] }));
}

/** Takes what closed pages have kept for a destination. */
export function takeStash(destination: string): { chunks: Chunk[]; lost: number } {
  const chunks: Chunk[] = [];
  let lost = 0;
  for (const [stashKey, text] of readStash(prefixOf(destination))) {
    writeStash(stashKey, undefined);
    try {
      const stash = JSON.parse(text) as { unreported: number; entries: [string, unknown, (string | number[])[]][] };
      lost += stash.unreported || 0;
      for (const [key, framing, kept] of stash.entries) {
        const records = kept.map((record) => (typeof record === "string" ? record : new Uint8Array(record)));
        const chunk = chunkOf(parseKey(key), { framing, records });
        if (chunk) chunks.push(chunk);
        else lost += parseKey(key).events;
      }
    } catch {
      // How many events a damaged stash held cannot be known.
      lost++;
    }
  }
  return { chunks, lost };
}
