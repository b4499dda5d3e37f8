import type { Store } from "../../../platform.js";
import type { Chunk } from "../../batches/chunk.js";
import type { QueueLimits } from "../queue.js";
import { keyOf, valueOf } from "../chunk-key.js";
import { addDrops, type Drops, dropsIn } from "../drops.js";
import { ledgerKeyOf, readLedger, unreportedIn } from "./ledger.js";
import { type Tidied, tidyOthers } from "./other-destinations.js";
import { QueueTransaction, type Totals } from "./queue-transaction.js";

/** Other tabs' writes are noticed each time that this share of the limit has been written here. */
const RECOUNT_SHARE = 0.1;

export interface StoredChunksListener {
  onOverflow(): void;
  /** Dropped events whose count cannot be stored. */
  readonly onUnrecordedDrops: (drops: Drops) => void;
}

/** One destination's chunks in storage, within their limits. Its methods reject when storage fails. */
export class StoredChunks {
  /** Exact but for what other tabs have done since the last recount. */
  totals: Totals = { events: 0, bytes: 0 };
  dropped = 0;
  /** The keys that are being sent. */
  onLoan: readonly string[] = [];
  #bytesSinceRecount = 0;
  #trimming?: Promise<unknown>;
  readonly close: () => void;

  constructor(
    readonly store: Store,
    readonly destination: string,
    readonly limits: QueueLimits,
    readonly listener: StoredChunksListener,
  ) {
    this.close = store.onWipe((before) => {
      const known = this.totals.events;
      this.totals = { events: 0, bytes: 0 };
      if (!before) {
        this.dropped += known;
        listener.onUnrecordedDrops({ "storage lost": known });
      }
      // Of the tabs that hear of the deletion, the first finds the events, so they are counted once.
      else this.clear().then(listener.onUnrecordedDrops, () => undefined);
    });
  }

  keyOf(chunk: Chunk): string {
    return keyOf(this.destination, chunk, this.limits);
  }

  async put(chunk: Chunk): Promise<void> {
    await this.store.put(this.keyOf(chunk), valueOf(chunk));
    this.totals = { events: this.totals.events + chunk.records.length, bytes: this.totals.bytes + chunk.bytes };
    this.#bytesSinceRecount += chunk.bytes;
    this.#trimIfDue();
  }

  #trimIfDue(): void {
    const isRecountDue = this.#bytesSinceRecount > this.limits.maxBytes * RECOUNT_SHARE;
    if (this.#trimming ?? (!isRecountDue && this.totals.bytes <= this.limits.maxBytes)) return;
    this.#trimming = this.trim(isRecountDue)
      .catch(() => undefined)
      .then(() => (this.#trimming = undefined));
  }

  async trim(recount: boolean): Promise<void> {
    if (recount) this.#bytesSinceRecount = 0;
    await this.update(async (transaction) => {
      if (recount) await transaction.recount();
      await transaction.trim(this.onLoan);
    });
  }

  /** Recounts and trims, and sees to other destinations' backlogs. */
  tidy(): Promise<Tidied> {
    return this.update(async (transaction) => {
      const tidied = await tidyOthers(transaction);
      await transaction.recount();
      await transaction.trim(this.onLoan);
      return tidied;
    });
  }

  /** Removes everything. Returns the events that the collector has neither received nor been told of. */
  clear(): Promise<Drops> {
    return this.update(async (transaction) => {
      const { ledger, totals } = transaction;
      await transaction.recount();
      const unheardOf = addDrops(unreportedIn(ledger), { "storage lost": totals.events });
      transaction.store.deleteAll(`${this.destination}/`);
      transaction.dropped += totals.events;
      totals.events = totals.bytes = 0;
      ledger.reasons = {};
      ledger.report = undefined;
      return unheardOf;
    });
  }

  /** Runs `work` in a transaction. On a full quota it runs again without writing, so that the queue can still drain. */
  async update<T>(work: (transaction: QueueTransaction) => Promise<T>, mayPut = true): Promise<T> {
    const ledgerKey = ledgerKeyOf(this.destination);
    try {
      const { result, transaction } = await this.store.transact(async (store) => {
        const ledger = readLedger(await store.get(ledgerKey));
        const before = JSON.stringify(ledger);
        const transaction = new QueueTransaction(
          store,
          this.destination,
          this.limits,
          ledger,
          { ...this.totals },
          mayPut,
        );
        const result = await work(transaction);
        if (mayPut && JSON.stringify(ledger) === before) return { result, transaction };
        if (mayPut && (dropsIn(unreportedIn(ledger)) || (ledger.lease ?? ledger.wait)))
          store.put(ledgerKey, { ...ledger, dropped: dropsIn(ledger.reasons) });
        else store.delete(ledgerKey);
        return { result, transaction };
      });
      this.totals = transaction.totals;
      this.dropped += transaction.dropped;
      if (transaction.hasOverflowed) this.listener.onOverflow();
      if (!mayPut) this.listener.onUnrecordedDrops(unreportedIn(transaction.ledger));
      return result;
    } catch (thrown) {
      if (mayPut && (thrown as Error).name === "QuotaExceededError") return this.update(work, false);
      throw thrown;
    }
  }
}
