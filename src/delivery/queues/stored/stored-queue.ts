import { requestSync, type Store, tryLock } from "../../../platform.js";
import { type BatchLimits, bytesIn, type Chunk, eventsIn, takeBatch, takeNewest } from "../../batches/chunk.js";
import { lend, warnOfOverflow } from "../memory-queue.js";
import {
  type DropReport,
  type Loan,
  newDropReport,
  type Queue,
  type QueueLimits,
  type ReportTurn,
  type Settlement,
} from "../queue.js";
import { SYNC_TAG } from "./background-sync.js";
import { type ChunkKey, parseKey, valueOf } from "./chunk-key.js";
import { DurableLog } from "./durable-log.js";
import type { QueueTransaction } from "./queue-transaction.js";

/** More than can be sent as a page closes. */
const MAX_RECENT_BYTES = 65_536;

interface Claim {
  readonly chunks: Chunk[];
  readonly keys: ChunkKey[];
  readonly rest?: Chunk;
  readonly report?: DropReport;
}

/** A queue in storage that an origin's tabs share. One of them at a time sends from it. */
export class StoredQueue implements Queue {
  readonly isDurable = true;
  readonly #log: DurableLog;
  /** This page's chunks that no attempt has been made on, kept to hand for the moment when it closes. */
  #recent: Chunk[] = [];
  /** Reading on from here spares storage from stepping over everything that was deleted. */
  #lastSentKey?: string;
  #unlock?: () => void;
  #isLeaving = false;

  constructor(
    store: Store,
    destination: string,
    readonly limits: QueueLimits,
    readonly usesBackgroundSync: boolean,
  ) {
    this.#log = new DurableLog(store, destination, limits, warnOfOverflow);
  }

  get size(): number {
    return this.#log.stored.totals.events + this.#log.unstored;
  }

  get dropped(): number {
    return this.#log.stored.dropped + this.#log.waiting.dropped;
  }

  add(chunk: Chunk): void {
    this.#log.add(chunk);
    this.#recent.push(chunk);
    if (this.#recent.length % 16 && chunk.bytes < 1000) return;
    // The last events before a page closes are the ones most often wanted.
    for (let excess = bytesIn(this.#recent) - MAX_RECENT_BYTES; excess > 0;)
      excess -= this.#recent.shift()?.bytes ?? excess;
  }

  whenReady(): Promise<void> | undefined {
    return this.#log.whenReady();
  }

  countDrops(events: number): void {
    this.#log.waiting.countDrops(events);
  }

  async take(limits: BatchLimits, turn: ReportTurn): Promise<Loan | "empty" | "busy"> {
    const log = this.#log;
    log.recoverStash();
    await log.written();
    const known = new Set(this.#recent);
    const stored = (await log.ifWorking(() => this.#takeStored(limits, turn))) ?? "empty";
    if (typeof stored === "object") return stored;
    // Another tab may have sent these, and closing this one must not send them again.
    this.#recent = this.#recent.filter((chunk) => !known.has(chunk));
    const waiting = log.waiting.take(limits, turn);
    // Events may be on their way from memory to storage, or in storage that is resting after a failure.
    return waiting !== "empty" ? waiting : this.size ? "busy" : stored;
  }

  async #takeStored(limits: BatchLimits, turn: ReportTurn): Promise<Loan | "empty" | "busy"> {
    const { stored, destination } = this.#log;
    const lock = this.#isLeaving ? "busy" : await tryLock(`logferry.${destination}`);
    const unlock = (this.#unlock = typeof lock === "function" ? lock : undefined);
    let claim: Claim | "empty" | "busy" = "busy";
    try {
      if (!this.#isLeaving) claim = await stored.update((transaction) => this.#claim(transaction, limits, turn, lock));
    } finally {
      if (typeof claim === "string") unlock?.();
    }
    if (typeof claim === "string") return claim;
    const granted = claim;
    const recent = this.#takeRecent(claim.keys);
    stored.onLoan = claim.keys.map(({ key }) => key);
    return lend(claim, async (settlement) => {
      stored.onLoan = [];
      // A transaction of several steps would be frozen half way with the page, and hold up other tabs.
      if (settlement === "kept" && this.#isLeaving) this.#recent.unshift(...recent);
      else
        await this.#log.ifWorking(() => stored.update((transaction) => this.#settle(transaction, granted, settlement)));
      if (settlement !== "kept" && !granted.rest) this.#lastSentKey = granted.keys.at(-1)?.key ?? this.#lastSentKey;
      unlock?.();
    });
  }

  #takeRecent(keys: readonly ChunkKey[]): Chunk[] {
    const ids = new Set(keys.map(({ id }) => id));
    const taken = this.#recent.filter(({ id }) => ids.has(id));
    this.#recent = this.#recent.filter(({ id }) => !ids.has(id));
    return taken;
  }

  /**
   * A Web Lock ends with its tab, so whoever gets it may ignore the lease of an earlier holder. The lease alone
   * decides where there are no locks, and where a frozen tab holds on to one.
   */
  async #claim(
    transaction: QueueTransaction,
    limits: BatchLimits,
    turn: ReportTurn,
    lock: unknown,
  ): Promise<Claim | "empty" | "busy"> {
    const { ledger, totals, mayPut } = transaction;
    const { lease } = ledger;
    const { owner } = this.#log;
    const isLocked = typeof lock === "function";
    // A lease from the future shows a clock that was set back, and ends too.
    const isLive = lease && lease.owner !== owner && Math.abs(Date.now() - lease.since) < lease.lengthMs;
    if ((isLive && !(isLocked && lease.isLocked)) || (!mayPut && lock === "busy")) return "busy";
    let found = await transaction.read(limits, this.#lastSentKey);
    if (!found.length && this.#lastSentKey) found = await transaction.read(limits);
    if (!found.length) totals.events = totals.bytes = 0;
    // Events that another tab added show that the estimate is stale.
    else if (totals.events < eventsIn(found.map(({ chunk }) => chunk))) await transaction.recount();
    if (!ledger.report && ledger.dropped) [ledger.report, ledger.dropped] = [newDropReport(ledger.dropped), 0];
    const report = mayPut && (turn === "first" || (turn === "last" && !found.length)) ? ledger.report : undefined;
    const lengthMs = this.limits.loanMs;
    ledger.lease = report || found.length ? { owner, since: Date.now(), lengthMs, isLocked } : undefined;
    if (report) return { chunks: [], keys: [], report };
    const { batch, rest } = takeBatch(
      found.map(({ chunk }) => chunk),
      limits,
    );
    return batch.length ? { chunks: batch, keys: found.slice(0, batch.length).map(({ key }) => key), rest } : "empty";
  }

  async #settle(
    transaction: QueueTransaction,
    { chunks, keys, rest, report }: Claim,
    settlement: Settlement,
  ): Promise<void> {
    const { ledger, store } = transaction;
    if (ledger.lease?.owner === this.#log.owner) ledger.lease = undefined;
    if (settlement === "delivered" && ledger.report?.id === report?.id) ledger.report = undefined;
    if (settlement === "kept") return;
    // What another tab has trimmed or cleared meanwhile is counted already. Most batches need not ask.
    const needsCheck = settlement === "refused" || rest;
    const values = needsCheck ? await Promise.all(keys.map(({ key }) => store.get(key))) : [];
    for (const key of keys) transaction.remove(key);
    if (settlement === "refused") transaction.countDrops(eventsIn(chunks.filter((_, at) => values[at] !== undefined)));
    if (!rest || values[0] === undefined) return;
    if (!transaction.mayPut) {
      this.#log.waiting.add(rest);
      return;
    }
    store.put(this.#log.stored.keyOf(rest), valueOf(rest));
    transaction.count({ events: rest.records.length, bytes: rest.bytes }, 1);
  }

  takeNow(limits: BatchLimits): Loan | "empty" {
    const { stored, waiting } = this.#log;
    if (waiting.chunks.length) {
      this.#recent = [];
      return waiting.takeNow(limits);
    }
    const batch = takeNewest(this.#recent, limits);
    if (!batch.length) return "empty";
    this.#recent = this.#recent.filter((chunk) => !batch.includes(chunk));
    const claim = { chunks: batch, keys: batch.map((chunk) => parseKey(stored.keyOf(chunk))) };
    return lend(claim, async (settlement) => {
      if (settlement !== "kept")
        await this.#log.ifWorking(() => stored.update((transaction) => this.#settle(transaction, claim, settlement)));
    });
  }

  async clear(): Promise<void> {
    this.#recent = [];
    await this.#log.clear();
  }

  async settled(): Promise<void> {
    await this.#log.written();
    await this.#log.ifWorking(() => this.#log.stored.trim(true));
  }

  onFailure(): void {
    this.#recent = [];
    this.#log.storeWaiting();
    if (this.usesBackgroundSync) requestSync(SYNC_TAG);
  }

  setLeaving(isLeaving: boolean): void {
    this.#isLeaving = isLeaving;
    this.#log.setLeaving(isLeaving);
    if (!isLeaving) return;
    // A page that holds a lock is kept out of the back/forward cache.
    this.#unlock?.();
    if (this.usesBackgroundSync && this.size) requestSync(SYNC_TAG);
  }

  close(): void {
    this.#log.close();
  }
}
