import { mayStore } from "../../../core/consent/storage-hold.js";
import { monotonicNow, prepareSync, requestSync, type Store, tryLock } from "../../../platform.js";
import { type BatchLimits, bytesIn, type Chunk } from "../../batches/chunk.js";
import { takeNewest } from "../../batches/take-batch.js";
import type { AskedWait } from "../asked-wait.js";
import type { Drops } from "../drops.js";
import { warnOfOverflow } from "../memory-queue.js";
import {
  lend,
  type Loan,
  type Queue,
  type QueueFacts,
  type QueueLimits,
  type Settlement,
  type Wanted,
} from "../queue.js";
import { SYNC_TAG } from "./owner-note.js";
import { type ChunkKey, parseKey } from "../chunk-key.js";
import { type Claim, claim, settleClaim, type Tab } from "./claim.js";
import { DurableLog } from "./durable-log.js";

/** More than can be sent as a page closes. */
const MAX_RECENT_BYTES = 65_536;
/** Just under the time between an idle tab's looks at its queue. */
const TIDY_INTERVAL_MS = 4000;

/** A queue in storage that an origin's tabs share. One of them at a time sends from it. */
export class StoredQueue implements Queue {
  readonly isDurable = true;
  readonly #log: DurableLog;
  readonly #tab: Tab;
  /** This page's chunks that no attempt has been made on, kept to hand for the moment when it closes. */
  #recent: Chunk[] = [];
  #tidiedAt = -Infinity;
  #unlock?: () => void;
  #stopListening?: () => void;
  #isLeaving = false;

  constructor(
    store: Store,
    destination: string,
    limits: QueueLimits,
    wait: AskedWait,
    readonly usesBackgroundSync: boolean,
  ) {
    this.#log = new DurableLog(store, "queue", destination, limits, warnOfOverflow);
    this.#tab = { id: this.#log.id, wait };
  }

  prepareSync(onLeaving: () => void): void {
    if (this.usesBackgroundSync) this.#stopListening = prepareSync(onLeaving);
  }

  get isAtRisk(): boolean {
    return this.#log.isAtRisk;
  }

  get size(): number {
    return this.#log.stored.totals.events + this.#log.unstored;
  }

  get dropped(): number {
    return this.#log.stored.dropped + this.#log.waiting.dropped;
  }

  async describe(): Promise<QueueFacts> {
    const log = this.#log;
    await this.settled();
    const [key] =
      (await log.ifWorking(() => log.stored.update(({ store }) => store.keys(`${log.destination}/`, 1)))) ?? [];
    return [
      log.lastError || !mayStore() ? "memory" : "indexeddb",
      Math.min(key ? parseKey(key).time : Infinity, log.waiting.describe()[1]),
    ];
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

  countDrops(drops: Drops): void {
    this.#log.waiting.countDrops(drops);
  }

  report(drops: Drops): void {
    this.#log.waiting.report(drops);
  }

  async take(wanted: Wanted): Promise<Loan | "empty" | "busy"> {
    const log = this.#log;
    log.recoverStash();
    if (monotonicNow() - this.#tidiedAt > TIDY_INTERVAL_MS) await this.#tidy();
    await log.written();
    // While storage refuses writes, the later events are in memory.
    const skip = wanted.skip - log.stored.totals.events;
    if (wanted.skip && skip >= 0 && log.waiting.chunks.length) return log.waiting.take({ ...wanted, skip });
    const known = new Set(this.#recent);
    const stored = (await log.ifWorking(() => this.#takeStored(wanted))) ?? "empty";
    if (typeof stored === "object") return stored;
    // Another tab may have sent these, and closing this one must not send them again.
    this.#recent = this.#recent.filter((chunk) => !known.has(chunk));
    const waiting = this.#tab.wait.leftMs ? "busy" : log.waiting.take(wanted);
    // Events may be on their way from memory to storage, or in storage that is resting after a failure.
    return waiting !== "empty" ? waiting : this.size ? "busy" : stored;
  }

  async #tidy(): Promise<void> {
    await this.#log.tidy();
    this.#tidiedAt = monotonicNow();
  }

  async #takeStored(wanted: Wanted): Promise<Loan | "empty" | "busy"> {
    const { stored, destination } = this.#log;
    const lock = this.#isLeaving ? "busy" : await tryLock(`logferry.${destination}`);
    const unlock = (this.#unlock = typeof lock === "function" ? lock : undefined);
    let result: Claim | "empty" | "busy" = "busy";
    try {
      if (!this.#isLeaving) result = await stored.update((transaction) => claim(transaction, this.#tab, wanted, lock));
    } finally {
      if (typeof result === "string") unlock?.();
    }
    if (typeof result === "string") return result;
    const granted = result;
    const recent = this.#takeRecent(granted.keys);
    stored.onLoan = granted.keys.map(({ key }) => key);
    return lend(granted, async (settlement) => {
      stored.onLoan = [];
      // A transaction of several steps would be frozen half way with the page, and hold up other tabs.
      if (settlement === "kept" && this.#isLeaving) this.#recent.unshift(...recent);
      else await this.#settle(granted, settlement);
      if (settlement !== "kept" && !granted.rest.length && !wanted.skip)
        this.#tab.lastSentKey = granted.keys.at(-1)?.key ?? this.#tab.lastSentKey;
      unlock?.();
    });
  }

  #takeRecent(keys: readonly ChunkKey[]): Chunk[] {
    const ids = new Set(keys.map(({ id }) => id));
    const taken = this.#recent.filter(({ id }) => ids.has(id));
    this.#recent = this.#recent.filter(({ id }) => !ids.has(id));
    return taken;
  }

  async #settle(granted: Claim, settlement: Settlement): Promise<void> {
    const log = this.#log;
    const unstored = await log.ifWorking(() =>
      log.stored.update((transaction) => settleClaim(transaction, this.#tab, granted, settlement)),
    );
    for (const chunk of unstored ?? []) log.waiting.add(chunk);
  }

  takeNow(limits: BatchLimits): Loan | "empty" {
    const { stored, waiting } = this.#log;
    if (waiting.chunks.length || this.isAtRisk) {
      this.#recent = [];
      return waiting.takeNow(limits);
    }
    const { batch, sources, rest } = takeNewest(this.#recent, limits);
    if (!batch.length) return "empty";
    this.#recent = this.#recent.flatMap((chunk) => (sources.includes(chunk) ? rest : chunk));
    // A part of a chunk has no key in storage, so it stays there even after a receipt.
    const granted = { chunks: batch, keys: batch.map((chunk) => parseKey(stored.keyOf(chunk))), rest: [] };
    return lend(granted, (settlement) => (settlement === "kept" ? undefined : this.#settle(granted, settlement)));
  }

  finalReport(): Loan | "empty" {
    return this.isAtRisk ? this.#log.waiting.finalReport() : "empty";
  }

  async clear(): Promise<void> {
    this.#recent = [];
    await this.#log.clear();
  }

  async settled(): Promise<void> {
    await this.#log.written();
    await this.#tidy();
  }

  onFailure(): void {
    this.#recent = [];
    this.#tab.lastSentKey = undefined;
    this.#log.storeWaiting();
  }

  askForSync(): void {
    if (this.usesBackgroundSync) requestSync(SYNC_TAG);
  }

  setLeaving(isLeaving: boolean): void {
    this.#isLeaving = isLeaving;
    this.#log.setLeaving(isLeaving);
    // A page that holds a lock is kept out of the back/forward cache.
    if (isLeaving) this.#unlock?.();
  }

  close(): void {
    this.#stopListening?.();
    this.#log.close();
  }
}
