import { status } from "../../api/status.js";
import { hasOwnSite } from "../../platform.js";
import { type BatchLimits, bytesIn, type Chunk, eventsIn } from "../batches/chunk.js";
import { timeOfChunk } from "../batches/chunk-writer.js";
import { type Cut, takeBatch, takeNewest } from "../batches/take-batch.js";
import { addDrops, type Drops, dropsIn } from "./drops.js";
import {
  type DropReport,
  lend,
  type Loan,
  newDropReport,
  type Queue,
  type QueueFacts,
  type QueueLimits,
  type Wanted,
} from "./queue.js";

export function warnOfOverflow({ maxBytes }: QueueLimits): void {
  status.warn(`A queue is over its maxSize of ${maxBytes} bytes, and is dropping its oldest events.`);
}

/** Keeps chunks in memory, dropping the oldest when it is full. It holds only plain data. */
export class MemoryQueue implements Queue {
  readonly isDurable = false;
  readonly isAtRisk = true;
  size = 0;
  dropped = 0;
  #bytes = 0;
  /** Those that are not on loan, oldest first. */
  #chunks: Chunk[] = [];
  readonly #onLoan = new Set<readonly Chunk[]>();
  /** Chunks that the collector was told to count as dropped, when the page was left. */
  readonly #forewarned = new WeakSet<Chunk>();
  #unreported: Drops = {};
  #report?: DropReport;
  #clearings = 0;

  constructor(
    readonly limits: QueueLimits,
    readonly onOverflow = warnOfOverflow,
    /** Told of each chunk, or part of one, that leaves. */
    readonly onRemoved?: (chunk: Chunk) => void,
  ) {}

  get chunks(): readonly Chunk[] {
    return this.#chunks;
  }

  get chunksOnLoan(): Chunk[] {
    return [...this.#onLoan].flat();
  }

  /** Dropped events that the collector has not confirmed hearing of. */
  get unreported(): Drops {
    return addDrops(this.#unreported, this.#report?.reasons);
  }

  describe(): QueueFacts {
    const chunks = [...this.#chunks.slice(0, 1), ...this.chunksOnLoan];
    return ["memory", Math.min(...chunks.map((chunk) => timeOfChunk(chunk.id)))];
  }

  add(chunk: Chunk): void {
    this.#count([chunk], 1);
    const dropped: Chunk[] = [];
    if (chunk.bytes > this.limits.maxBytes) dropped.push(chunk);
    else this.#insert(chunk);
    for (let excess = this.#bytes - bytesIn(dropped) - this.limits.maxBytes; excess > 0 && this.#chunks.length;) {
      const oldest = this.#chunks.shift() as Chunk;
      dropped.push(oldest);
      excess -= oldest.bytes;
    }
    if (!dropped.length) return;
    this.#drop(dropped, "overflow");
    this.onOverflow(this.limits);
  }

  countDrops(drops: Drops): void {
    this.dropped += dropsIn(drops);
    this.report(drops);
  }

  report(drops: Drops): void {
    this.#unreported = addDrops(this.#unreported, drops);
  }

  take(wanted: Wanted): Loan | "empty" {
    const oldest = Date.now() - this.limits.maxAgeMs;
    while (timeOfChunk(this.#chunks[0]?.id ?? "") < oldest) this.#drop(this.#chunks.splice(0, 1), "expired");
    if (wanted.turn === "first" || (wanted.turn === "last" && !this.#chunks.length)) {
      const report = this.#lendReport();
      if (report !== "empty") return report;
    }
    return this.#lendChunks(takeBatch(this.#chunks, wanted, wanted.skip));
  }

  /** Only a page that is left calls this and `finalReport`, so other builds leave their code out. */
  takeNow(limits: BatchLimits): Loan | "empty" {
    return hasOwnSite ? this.#lendChunks(takeNewest(this.#unreportedChunks, limits)) : "empty";
  }

  get #unreportedChunks(): Chunk[] {
    return this.#chunks.filter((chunk) => !this.#forewarned.has(chunk));
  }

  #lendChunks({ batch, sources, rest }: Cut): Loan | "empty" {
    if (!batch.length) return "empty";
    const taken = new Set(sources);
    this.#chunks = this.#chunks.filter((chunk) => !taken.has(chunk));
    for (const chunk of rest) this.#insert(chunk);
    this.#bytes += bytesIn([...batch, ...rest]) - bytesIn(sources);
    const clearings = this.#clearings;
    this.#onLoan.add(batch);
    return lend({ chunks: batch }, (settlement) => {
      this.#onLoan.delete(batch);
      if (settlement === "delivered") this.#count(batch, -1);
      else if (clearings !== this.#clearings) this.#drop(batch);
      else if (settlement === "refused") this.#drop(batch, settlement);
      else for (const chunk of batch) this.#insert(chunk);
    });
  }

  /** Takes out the oldest chunk, to be kept elsewhere. */
  shift(): Chunk | undefined {
    const chunk = this.#chunks.shift();
    if (chunk) this.#count([chunk], -1);
    return chunk;
  }

  finalReport(isAtRisk: (chunk: Chunk) => boolean = Boolean): Loan | "empty" {
    if (!hasOwnSite) return "empty";
    const chunks = this.#unreportedChunks.filter(isAtRisk);
    const { unreported } = this;
    const report = newDropReport(addDrops(unreported, { "page left": eventsIn(chunks) }));
    if (!report.count) return "empty";
    this.#unreported = {};
    this.#report = undefined;
    for (const chunk of chunks) this.#forewarned.add(chunk);
    return lend({ chunks: [], report }, (settlement) => {
      if (settlement === "delivered") return;
      this.report(unreported);
      for (const chunk of chunks) this.#forewarned.delete(chunk);
    });
  }

  clear(): void {
    this.#clearings++;
    this.#drop(this.#chunks.splice(0));
    this.#unreported = {};
    this.#report = undefined;
  }

  #lendReport(): Loan | "empty" {
    if (!this.#report && dropsIn(this.#unreported)) {
      this.#report = newDropReport(this.#unreported);
      this.#unreported = {};
    }
    const report = this.#report;
    if (!report) return "empty";
    return lend({ chunks: [], report }, (settlement) => {
      if (settlement === "delivered" && this.#report === report) this.#report = undefined;
    });
  }

  #insert(chunk: Chunk): void {
    const isNewest = (this.#chunks.at(-1)?.id ?? "") <= chunk.id;
    this.#chunks.splice(isNewest ? this.#chunks.length : this.#chunks.findIndex(({ id }) => id > chunk.id), 0, chunk);
  }

  #count(chunks: readonly Chunk[], sign: number): void {
    this.size += sign * eventsIn(chunks);
    this.#bytes += sign * bytesIn(chunks);
    if (sign < 0) for (const chunk of chunks) this.onRemoved?.(chunk);
  }

  /** Without a reason, the collector is not told. */
  #drop(chunks: readonly Chunk[], reason?: string): void {
    this.#count(chunks, -1);
    this.dropped += eventsIn(chunks);
    if (reason) this.report({ [reason]: eventsIn(chunks.filter((chunk) => !this.#forewarned.has(chunk))) });
  }
}
