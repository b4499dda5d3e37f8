import { readStash, writeStash } from "../../../platform.js";
import { type Chunk, eventsIn } from "../../batches/chunk.js";
import { chunkOf, keyOf, parseKey } from "../chunk-key.js";
import { addDrops, type Drops, dropsIn, readDrops } from "../drops.js";
import { type Claimant, inherits, isOpen } from "./other-destinations.js";
import { STASH_PREFIX } from "./unused.js";

/** localStorage has about five million characters for the whole application. */
const MAX_BYTES = 2_000_000;
/** The first release wrote no label, so its stashes last as long as its queues did by default. */
const UNLABELLED_LIFE_MS = 7 * 86_400_000;

export interface Stasher extends Claimant {
  readonly storeName: string;
  /** Tells it from other tabs' logs of the same destination. */
  readonly id: string;
}

/** Leads the text, so that another log can judge a stash without parsing it. */
type Label = [storeName: string, expires: number, credentials?: string];

/**
 * Keeps in localStorage the chunks that storage had not confirmed when the page was left, and the count of those
 * that do not fit. With neither, it removes what the log kept. Returns false if not even a count could be kept.
 */
export function stashChunks(log: Stasher, chunks: readonly Chunk[], unreported: Drops): boolean {
  const { destination, limits } = log;
  const label: Label = [log.storeName, Date.now() + limits.maxAgeMs, limits.credentials ?? "-"];
  const stashUpTo = (room: number): boolean => {
    const entries: unknown[] = [];
    let reasons = unreported;
    for (const chunk of chunks) {
      const records = chunk.records.map((record) => (typeof record === "string" ? record : [...record]));
      if ((room -= chunk.bytes) < 0) reasons = addDrops(reasons, { "page left": records.length });
      else entries.push([keyOf(destination, chunk, limits), chunk.framing, records]);
    }
    const stash = { label, unreported: dropsIn(reasons), reasons, entries };
    return writeStash(
      `${STASH_PREFIX}${destination}.${log.id}`,
      stash.unreported || entries.length ? JSON.stringify(stash) : undefined,
    );
  };
  return stashUpTo(MAX_BYTES) || stashUpTo(-1);
}

function labelOf(text: string): Label {
  const [, storeName, expires, credentials] = /^{"label":\["(\w+)",([^,]+),"([^"]+)"/.exec(text) ?? [];
  if (storeName) return [storeName, Number(expires), credentials];
  return ["queue", parseKey(/\[\["([^"]+)/.exec(text)?.[1] ?? "").time + UNLABELLED_LIFE_MS];
}

function parseStash(text: string): { chunks: Chunk[]; lost: Drops } {
  const chunks: Chunk[] = [];
  let lost: Drops = {};
  let damaged = 0;
  try {
    const stash = JSON.parse(text) as {
      unreported: number;
      reasons?: Drops;
      entries: [string, unknown, (string | number[])[]][];
    };
    lost = readDrops(stash.unreported, stash.reasons);
    for (const [key, framing, kept] of stash.entries) {
      const records = kept.map((record) => (typeof record === "string" ? record : new Uint8Array(record)));
      const chunk = chunkOf(parseKey(key), { framing, records });
      if (chunk) chunks.push(chunk);
      else damaged += parseKey(key).events;
    }
  } catch {
    // How many events a damaged stash held cannot be known.
    damaged++;
  }
  return { chunks, lost: addDrops(lost, { damaged }) };
}

/** Takes what closed pages have kept for a log. `withOthers` also takes what it inherits, and drops what has expired. */
export function takeStash(log: Stasher, withOthers?: boolean): { chunks: Chunk[]; lost: Drops } {
  const taken = { chunks: [] as Chunk[], lost: {} };
  for (const [key, text] of readStash(withOthers ? STASH_PREFIX : `${STASH_PREFIX}${log.destination}.`)) {
    const [destination = "", id] = key.slice(STASH_PREFIX.length).split(".");
    const [storeName, expires, credentials] = labelOf(text);
    const isFree = !isOpen(destination);
    const isWanted = destination === log.destination || (isFree && inherits(log, destination, credentials));
    if (id === log.id || !(isWanted || (isFree && storeName === log.storeName && expires < Date.now()))) continue;
    writeStash(key, undefined);
    const { chunks, lost } = parseStash(text);
    if (isWanted) taken.chunks.push(...chunks);
    taken.lost = addDrops(addDrops(taken.lost, lost), { expired: isWanted ? 0 : eventsIn(chunks) });
  }
  return taken;
}
