import type { Transaction } from "../../../platform.js";
import type { BatchLimits, Chunk } from "../../batches/chunk.js";
import type { QueueLimits } from "../queue.js";
import { type ChunkKey, chunkOf, parseKey } from "../chunk-key.js";
import { addDrops } from "../drops.js";
import type { Ledger } from "./ledger.js";

const KEYS_PER_READ = 1000;

export interface Totals {
  events: number;
  bytes: number;
}

/** One transaction's work on one destination's chunks. It changes nothing outside itself, so it can be tried again. */
export class QueueTransaction {
  dropped = 0;
  hasOverflowed = false;

  constructor(
    readonly store: Transaction,
    readonly destination: string,
    readonly limits: QueueLimits,
    readonly ledger: Ledger,
    /** The caller's estimate, which this transaction corrects. */
    readonly totals: Totals,
    /** False when the quota is full, where only deletions succeed. */
    readonly mayPut: boolean,
  ) {}

  /** Calls `visit` with each key in order, until it returns false. */
  async scan(visit: (key: ChunkKey) => boolean, prefix = `${this.destination}/`): Promise<void> {
    let keys: string[] = [];
    // Most scans end at the first key.
    for (let limit = 8; ; limit = KEYS_PER_READ) {
      keys = await this.store.keys(prefix, limit, keys.at(-1));
      if (!keys.every((key) => visit(parseKey(key))) || keys.length < limit) return;
    }
  }

  async recount(): Promise<void> {
    this.totals.events = this.totals.bytes = 0;
    await this.scan((key) => {
      this.count(key, 1);
      return true;
    });
  }

  count({ events, bytes }: Totals, sign: number): void {
    this.totals.events = Math.max(0, this.totals.events + sign * events);
    this.totals.bytes = Math.max(0, this.totals.bytes + sign * bytes);
  }

  remove(key: ChunkKey): void {
    this.store.delete(key.key);
    this.count(key, -1);
  }

  countDrops(events: number, reason: string): void {
    this.dropped += events;
    this.ledger.reasons = addDrops(this.ledger.reasons, { [reason]: events });
  }

  /** `reason` is for a chunk that has not expired. */
  #drop(key: ChunkKey, reason: string): void {
    this.remove(key);
    this.countDrops(key.events, this.#isExpired(key) ? "expired" : reason);
  }

  #isExpired(key: ChunkKey): boolean {
    return key.time + this.limits.maxAgeMs < Date.now();
  }

  /** Drops the oldest chunks while they are too old or too many, but not those that are being sent. */
  trim(onLoan: readonly string[]): Promise<void> {
    return this.scan((key) => {
      const isOver = this.totals.bytes > this.limits.maxBytes;
      if (!isOver && !this.#isExpired(key)) return false;
      this.hasOverflowed ||= isOver;
      if (!onLoan.includes(key.key)) this.#drop(key, "overflow");
      return true;
    });
  }

  /** The oldest chunks after `after`, up to about the limits. Expired and damaged ones are dropped on the way. */
  async read(limits: BatchLimits, after?: string): Promise<{ key: ChunkKey; chunk: Chunk }[]> {
    for (;;) {
      const keys = (await this.store.keys(`${this.destination}/`, Math.min(limits.events, KEYS_PER_READ), after)).map(
        parseKey,
      );
      let { events, bytes } = limits;
      const wanted = keys.filter((key, at) => ((events -= key.events) >= 0 && (bytes -= key.bytes) >= 0) || !at);
      const last = wanted.at(-1);
      if (!last) return [];
      const values = await this.store.values((wanted[0] ?? last).key, last.key);
      const found = wanted.flatMap((key, at) => {
        const chunk = this.#isExpired(key) ? undefined : chunkOf(key, values[at]);
        if (!chunk) this.#drop(key, "damaged");
        return chunk ? { key, chunk } : [];
      });
      if (found.length) return found;
      after = last.key;
    }
  }

  /** The key to read after, and the events still to pass over there, in order to pass over `skip` in all. */
  async seek(skip: number): Promise<{ after?: string; skip: number }> {
    let after: string | undefined;
    let holder: ChunkKey | undefined;
    await this.scan((key) => {
      if (holder) [after, skip] = [holder.key, skip - holder.events];
      return (holder = key).events <= skip;
    });
    return { after, skip };
  }
}
