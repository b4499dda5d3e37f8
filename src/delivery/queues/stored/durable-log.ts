import { reasonOf, status } from "../../../api/status.js";
import { NO_COUNTS } from "../../../core/appending/appender.js";
import { consent, type Deliverer } from "../../../core/consent/consent.js";
import { mayStore } from "../../../core/consent/storage-hold.js";
import { sleep } from "../../../core/safety/time-limit.js";
import { hasDatabase, monotonicNow, randomId, type Store } from "../../../platform.js";
import { type Chunk, eventsIn } from "../../batches/chunk.js";
import { MemoryQueue } from "../memory-queue.js";
import type { QueueLimits } from "../queue.js";
import { SENDING_MS } from "./other-destinations.js";
import { openLogs } from "./unused.js";
import { stashChunks, takeStash } from "./stash.js";
import { StoredChunks } from "./stored-chunks.js";

const BUSY_POLL_MS = 200;
const FIRST_REST_MS = 1000;
const LONGEST_REST_MS = 300_000;
/** Bounds the memory that a burst takes while storage catches up. */
const MAX_BYTES_IN_FLIGHT = 8_000_000;
/** One more would only wait behind these, and thousands of tiny transactions cost the page long pauses. */
const MAX_WRITES_IN_FLIGHT = 64;

/** Gets chunks into storage, and keeps them in memory while it cannot. */
export class DurableLog implements Deliverer {
  readonly counts = NO_COUNTS;
  readonly id = randomId();
  readonly stored: StoredChunks;
  /** Chunks that storage has not taken. */
  readonly waiting: MemoryQueue;
  lastError?: string;
  readonly #writing = new Map<Chunk, Promise<void>>();
  #bytesInFlight = 0;
  #restMs = 0;
  #restsUntil = 0;
  #isLeaving = false;
  #isStashDue = false;
  #hasAnswered = false;
  #tidying?: Promise<void>;
  /** Whether the page is being left, and `waiting` has nowhere to outlive it. */
  isAtRisk = false;

  constructor(
    store: Store,
    readonly storeName: string,
    readonly destination: string,
    readonly limits: QueueLimits,
    onOverflow: (limits: QueueLimits) => void,
  ) {
    this.waiting = new MemoryQueue(limits, onOverflow);
    this.stored = new StoredChunks(store, destination, limits, {
      onOverflow: () => {
        onOverflow(limits);
      },
      onUnrecordedDrops: (drops) => {
        this.waiting.report(drops);
      },
    });
    openLogs.add(this);
    consent.deliverers.add(this);
    this.recoverStash();
    void this.tidy();
  }

  resume(): void {
    this.storeWaiting();
  }

  /** What waits for consent to be stored is never stored. */
  discard(): void {
    if (!mayStore()) this.waiting.clear();
  }

  /** Makes the totals exact, and takes over or expires what other destinations have left. */
  tidy(): Promise<void> {
    return (this.#tidying ??= this.#tidy().finally(() => (this.#tidying = undefined)));
  }

  async #tidy(): Promise<void> {
    // The other logs of this configuration must be open first.
    await Promise.resolve();
    this.recoverStash(true);
    for (let isUnfinished = true, waitedMs = 0; isUnfinished;) {
      const tidied = await this.ifWorking(() => this.stored.tidy());
      this.#hasAnswered ||= !!tidied;
      for (const chunk of tidied?.unstored ?? []) this.add(chunk);
      // That tab may have been closed, and its backlog should count as ours from the start.
      const waits = !!tidied?.isBusy && (waitedMs += BUSY_POLL_MS) <= SENDING_MS;
      if (waits) await sleep(BUSY_POLL_MS);
      isUnfinished = (waits || (!!tidied?.isUnfinished && !tidied.unstored.length)) && !this.#isLeaving;
    }
  }

  /** The events that storage has not confirmed. */
  get unstored(): number {
    return eventsIn(this.#writing.keys()) + this.waiting.size;
  }

  /** After a failure storage is left alone for a while, since each try may take seconds to fail. */
  get isWorking(): boolean {
    return mayStore() && monotonicNow() >= this.#restsUntil;
  }

  /** While storage is far behind, the oldest write. A page that is being left cannot wait for it. */
  whenReady(): Promise<void> | undefined {
    return this.#writing.size < MAX_WRITES_IN_FLIGHT || this.#isLeaving
      ? undefined
      : this.#writing.values().next().value;
  }

  add(chunk: Chunk): void {
    this.waiting.add(chunk);
    this.storeWaiting();
    this.#stashSoon();
  }

  /** During a hold it is left where it is, since it could not be stored again. */
  recoverStash(withOthers?: boolean, isWanted = mayStore()): void {
    if (!isWanted) return;
    const { chunks, lost } = takeStash(this, withOthers);
    this.waiting.countDrops(lost);
    for (const chunk of chunks) this.add(chunk);
  }

  storeWaiting(): void {
    while (this.isWorking && !this.isAtRisk && this.#bytesInFlight < MAX_BYTES_IN_FLIGHT) {
      const chunk = this.waiting.shift();
      if (!chunk) return;
      this.#bytesInFlight += chunk.bytes;
      this.#writing.set(chunk, this.#write(chunk));
    }
  }

  async #write(chunk: Chunk): Promise<void> {
    try {
      await this.stored.put(chunk);
      this.#hasAnswered = true;
      this.#restMs = 0;
      this.lastError = undefined;
    } catch (thrown) {
      this.#noteFailure(thrown);
      if (this.#writing.has(chunk)) this.waiting.add(chunk);
    }
    this.#writing.delete(chunk);
    this.#bytesInFlight -= chunk.bytes;
    this.storeWaiting();
  }

  /** Resolves when the writes that are under way have ended, one way or the other. */
  async written(): Promise<void> {
    if (consent.asking) await consent.asking;
    await Promise.all(this.#writing.values());
  }

  /** Undefined if storage is resting or fails. */
  async ifWorking<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      // A full quota refuses writes, but the backlog can still be read and removed.
      return this.isWorking || (mayStore() && this.lastError === "its quota is full") ? await work() : undefined;
    } catch (thrown) {
      this.#noteFailure(thrown);
      return undefined;
    }
  }

  #noteFailure(thrown: unknown): void {
    const isFirst = !this.lastError;
    this.lastError = (thrown as Error).name === "QuotaExceededError" ? "its quota is full" : reasonOf(thrown);
    if (isFirst)
      status.warn(`IndexedDB cannot be used (${this.lastError}), so events are kept in memory until it can.`);
    if (!this.isWorking) return;
    this.#restMs = Math.min(LONGEST_REST_MS, this.#restMs * 2 || FIRST_REST_MS);
    this.#restsUntil = monotonicNow() + this.#restMs;
  }

  /** Rejects if storage could not be cleared. */
  async clear(): Promise<void> {
    await this.tidy();
    this.recoverStash(false, true);
    this.waiting.clear();
    await this.written();
    this.waiting.clear();
    if (mayStore() || (await hasDatabase())) await this.stored.clear();
  }

  /** What storage has not taken goes to the stash. */
  close(): void {
    this.setLeaving(true);
    this.stored.close();
    openLogs.delete(this);
    consent.deliverers.delete(this);
  }

  setLeaving(isLeaving: boolean): void {
    if (!isLeaving && !this.#isLeaving) return;
    this.#isLeaving = isLeaving;
    this.#stash();
  }

  #stashSoon(): void {
    if (!this.#isLeaving || this.#isStashDue) return;
    this.#isStashDue = true;
    void Promise.resolve().then(() => {
      this.#isStashDue = false;
      this.#stash();
    });
  }

  #stash(): void {
    const { waiting } = this;
    const unstored = this.#isLeaving ? [...this.#writing.keys(), ...waiting.chunksOnLoan, ...waiting.chunks] : [];
    const isStashed = mayStore() && stashChunks(this, unstored, this.#isLeaving ? waiting.unreported : {});
    this.isAtRisk = this.#isLeaving && !isStashed && (!!this.lastError || !this.#hasAnswered);
    if (!this.isAtRisk) return;
    // Storage that has failed, or has never answered, is unlikely to finish these.
    for (const chunk of this.#writing.keys()) waiting.add(chunk);
    this.#writing.clear();
  }
}
