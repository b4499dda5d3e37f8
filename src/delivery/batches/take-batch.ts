import type { Framing } from "../../core/appending/layout.js";
import { type BatchLimits, byteLength, type Chunk, total } from "./chunk.js";

/** One request's events, and how to take them out of a queue: remove `sources`, and put `rest` in their place. */
export interface Cut {
  readonly batch: Chunk[];
  readonly sources: Chunk[];
  readonly rest: Chunk[];
}

const isSameFraming = (a: Framing, b: Framing): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

const fits = ({ records, bytes }: Chunk, limits: BatchLimits): boolean =>
  records.length <= limits.events && bytes <= limits.bytes;

/** A later part of a chunk has its id, a tilde, and the number of events before it, and so keeps its place. */
export function partOf(chunk: Chunk, from: number, to?: number): Chunk {
  const [whole = "", offset = 0] = chunk.id.split("~");
  const id = from ? `${whole}~${String(Number(offset) + from).padStart(5, "0")}` : chunk.id;
  const records = chunk.records.slice(from, to);
  const bytes = total(records, byteLength) + records.length * byteLength(chunk.framing.separator);
  return { ...chunk, id, records, bytes };
}

function cutOut(chunk: Chunk, from: number, to: number): Cut {
  const rest = [partOf(chunk, 0, from), partOf(chunk, to)].filter(({ records }) => records.length);
  return { batch: [rest.length ? partOf(chunk, from, to) : chunk], sources: [chunk], rest };
}

/** How many of `records` fit, and at least one. */
function countFitting({ records, framing }: Chunk, { events, bytes }: BatchLimits): number {
  const separator = byteLength(framing.separator);
  const misfit = records.findIndex((record, at) => at >= events || (bytes -= byteLength(record) + separator) < 0);
  return misfit < 0 ? records.length : misfit || 1;
}

/** The leading chunks that fit in one request. */
function takeWhole(chunks: readonly Chunk[], { events, bytes }: BatchLimits): Cut {
  const batch: Chunk[] = [];
  for (const chunk of chunks) {
    if (!fits(chunk, { events, bytes }) || !isSameFraming(chunk.framing, (batch[0] ?? chunk).framing)) break;
    events -= chunk.records.length;
    bytes -= chunk.bytes;
    batch.push(chunk);
  }
  return { batch, sources: batch, rest: [] };
}

/** The oldest events after the first `skip`, or else the last event. One that is too large goes alone. */
export function takeBatch(chunks: readonly Chunk[], limits: BatchLimits, skip = 0): Cut {
  let at = 0;
  for (let size; at < chunks.length - 1 && (size = chunks[at]?.records.length ?? 0) <= skip; at++) skip -= size;
  const first = chunks[at];
  if (!first || (!skip && fits(first, limits))) return takeWhole(at ? chunks.slice(at) : chunks, limits);
  const from = Math.min(skip, first.records.length - 1);
  return cutOut(first, from, from + countFitting({ ...first, records: first.records.slice(from) }, limits));
}

/** The newest events that fit, oldest first. A chunk whose last event is too large is passed over. */
export function takeNewest(chunks: readonly Chunk[], limits: BatchLimits): Cut {
  const candidates = chunks.filter(({ records }) => byteLength(records.at(-1)) <= limits.bytes).reverse();
  const [newest] = candidates;
  if (newest && !fits(newest, limits)) {
    const { length } = newest.records;
    return cutOut(newest, length - countFitting({ ...newest, records: [...newest.records].reverse() }, limits), length);
  }
  const cut = takeWhole(candidates, limits);
  cut.batch.reverse();
  return cut;
}
