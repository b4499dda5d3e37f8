import { status } from "../../../api/status.js";
import { countLoss } from "../../../core/safety/losses.js";
import { monotonicNow } from "../../../platform.js";
import { definePlugin } from "../../../plugins/define-plugin.js";
import { booleanOption, codeOption, nameOption, required } from "../../../plugins/option.js";
import { durationOption, sizeOption } from "../../../plugins/quantity-options.js";
import { type BatchLimits, type Chunk, total } from "../../batches/chunk.js";
import { nextChunkId } from "../../batches/chunk-writer.js";
import { type ChunkKey, keyOf, parseKey } from "../chunk-key.js";
import { type Drops, dropsIn } from "../drops.js";
import { MemoryQueue, warnOfOverflow } from "../memory-queue.js";
import {
  eventsWere,
  type Loan,
  type Queue,
  type QueueFacts,
  type QueueLimits,
  type QueueSource,
  type QueueSpec,
  type Wanted,
} from "../queue.js";
import { readDropsText, readText, textOf, withChecksum } from "./entry-text.js";
import { readStashed, removeStashed, Stash } from "./stash.js";
import { type KeyValueStore, StoreWriter } from "./store-writer.js";

export type { KeyValueStore };

/** With the format's version. */
const PREFIX = "logferry.kv1.";
/** How often an idle queue looks for what others have left, and how long it leaves that to them. */
const LOOK_MS = 30_000;

type Source = QueueSource & { readonly store: KeyValueStore };

/** The parts of a chunk share its entry. */
const wholeOf = ({ id }: Chunk): string => id.split("~")[0] ?? "";

/** Sends from memory, and keeps a copy of each chunk in a store until it has left. So no failure of the store costs an event. */
class KeyValueQueue implements Queue {
  readonly isDurable = true;
  readonly #memory: MemoryQueue;
  readonly #writer: StoreWriter;
  /** By chunk, with the number of its events that are still queued. */
  readonly #entries = new Map<string, { readonly key: string; events: number }>();
  /** An entry of no bytes stands for drops that the collector has not heard of. */
  #drops?: { readonly key: string; readonly text: string };
  #lookedAt = -Infinity;
  #hasReadAll = false;
  /** From `clear` until the store has given all that it has. */
  #isClearing = false;
  #isLeaving = false;
  #isClosed = false;
  #lost = 0;

  constructor(
    store: KeyValueStore,
    readonly prefix: string,
    readonly limits: QueueLimits,
    readonly stash?: Stash,
  ) {
    this.#writer = new StoreWriter(store);
    this.#memory = new MemoryQueue(limits, warnOfOverflow, (chunk) => {
      const entry = this.#entries.get(wholeOf(chunk));
      if (entry && (entry.events -= chunk.records.length) <= 0 && this.#entries.delete(wholeOf(chunk)))
        this.#writer.put(entry.key);
    });
  }

  #isUnstored(key = ""): boolean {
    return this.#writer.unconfirmed.has(key) && !this.stash?.keys.has(key);
  }

  get #unstored(): number {
    return total(this.#entries.values(), ({ key, events }) => (this.#isUnstored(key) ? events : 0));
  }

  get isAtRisk(): boolean {
    return this.#unstored > 0 || this.#isUnstored(this.#drops?.key);
  }

  get size(): number {
    return this.#memory.size - this.#lost;
  }

  get dropped(): number {
    return this.#memory.dropped;
  }

  async describe(): Promise<QueueFacts> {
    await this.settled();
    return [this.#writer.isFailing ? "memory" : "key-value", this.#memory.describe()[1]];
  }

  configure(source: QueueSource): void {
    const writer = this.#writer;
    const { store } = source as Source;
    if (store === writer.store) return;
    writer.store = store;
    for (const [key, text] of writer.wanted) writer.put(key, text);
    this.#hasReadAll = false;
  }

  add(chunk: Chunk): void {
    const key = keyOf(this.prefix, chunk, this.limits);
    this.#writer.put(key, () => textOf(chunk));
    this.#keep(key, chunk);
    if (this.#isLeaving) this.setLeaving(true);
    // What is stored already counts towards the limit, though delivery may be held.
    if (this.#lookedAt < 0) this.#look();
  }

  countDrops(drops: Drops): void {
    this.#memory.countDrops(drops);
    this.#storeDrops();
  }

  report(drops: Drops): void {
    this.#memory.report(drops);
    this.#storeDrops();
  }

  async take(wanted: Wanted): Promise<Loan | "empty"> {
    await this.settled();
    return this.#memory.take(wanted);
  }

  takeNow(limits: BatchLimits): Loan | "empty" {
    return this.#memory.takeNow(limits);
  }

  finalReport(): Loan | "empty" {
    const isUnstored = (chunk: Chunk): boolean => this.#isUnstored(this.#entries.get(wholeOf(chunk))?.key);
    return this.isAtRisk ? this.#memory.finalReport(isUnstored) : "empty";
  }

  async clear(): Promise<void> {
    this.#isClearing = true;
    this.#hasReadAll = false;
    this.#memory.clear();
    await this.settled();
  }

  async eraseStored(covers: (destination: string) => boolean): Promise<number> {
    const { store, wanted } = this.#writer;
    const keys: string[] = [];
    for await (const key of await store.keys()) keys.push(String(key));
    // This queue's own have gone already, or were logged since.
    const erased = keys.filter(
      (key) => key.startsWith(PREFIX) && covers(key.slice(PREFIX.length).split("/")[0] ?? "") && !wanted.has(key),
    );
    await Promise.all(erased.map((key) => store.delete(key)));
    return total(erased.map(parseKey), ({ events, bytes }) => bytes && events);
  }

  settled(isLast = false): Promise<void> {
    this.#storeDrops();
    return this.#writer.settle(isLast, () => {
      if (!this.#hasReadAll || (!this.size && monotonicNow() - this.#lookedAt > LOOK_MS)) this.#look();
    });
  }

  onFailure(): void {
    this.#storeDrops();
  }

  setLeaving(isLeaving: boolean): void {
    const { wanted, unconfirmed } = this.#writer;
    this.#isLeaving = isLeaving;
    if (!isLeaving) this.stash?.clear();
    else for (const [key, text] of wanted) if (unconfirmed.has(key)) this.stash?.add(key, text);
  }

  close(): void {
    this.#isClosed = true;
    const lost = this.#unstored - this.#lost;
    this.#lost += lost;
    if (lost > 0) countLoss(`${eventsWere(lost)} neither delivered nor stored.`, lost);
  }

  #keep(key: string, chunk: Chunk): void {
    this.#entries.set(chunk.id, { key, events: chunk.records.length });
    this.#memory.add(chunk);
    this.#storeDrops();
  }

  #storeDrops(): void {
    const { unreported } = this.#memory;
    const events = dropsIn(unreported);
    const text = events ? withChecksum(unreported) : "";
    const old = this.#drops;
    if (text === (old?.text ?? "")) return;
    const key = [this.prefix, nextChunkId(), events, 0, Date.now() + this.limits.maxAgeMs].join("/");
    this.#drops = events ? { key, text } : undefined;
    if (events) this.#writer.put(key, () => text);
    if (old) this.#writer.put(old.key);
  }

  #look(): void {
    const writer = this.#writer;
    // After the first look, a new entry is that of another tab, which is still there to send it.
    const until = this.#hasReadAll ? Date.now() - LOOK_MS : Infinity;
    this.#lookedAt = monotonicNow();
    for (const [key, text] of readStashed())
      if (key.startsWith(PREFIX)) writer.call(() => this.#read(parseKey(key), text));
    writer.call(async () => {
      const keys: ChunkKey[] = [];
      for await (const key of await writer.store.keys())
        if (String(key).startsWith(PREFIX)) keys.push(parseKey(String(key)));
      await Promise.all(keys.filter(({ time }) => time < until).map((key) => this.#read(key)));
      this.#hasReadAll = true;
      this.#isClearing = false;
    });
  }

  async #read(entry: ChunkKey, stashed?: string): Promise<void> {
    const { key, events, bytes, expires } = entry;
    const writer = this.#writer;
    const isKnown = (): boolean => writer.wanted.has(key) || writer.unconfirmed.has(key);
    // Another destination's entry is left until it is well past its age, since nothing may open that queue again.
    if (isKnown() || !(key.startsWith(`${this.prefix}/`) || expires < Date.now() - LOOK_MS)) return;
    const hasExpired = expires < Date.now();
    const text = stashed ?? (hasExpired && bytes ? "" : await writer.store.get(key));
    if (this.#isClosed || isKnown() || text === undefined || text === null) return;
    if (stashed) removeStashed(key);
    const chunk = hasExpired ? undefined : readText(entry, text);
    if (chunk && !this.#isClearing) {
      if (stashed) writer.put(key, () => stashed);
      else writer.wanted.set(key, () => textOf(chunk));
      this.#keep(key, chunk);
      return;
    }
    if (bytes) this.#memory.dropped += events;
    if (bytes && !hasExpired && !chunk) status.warn("KeyValueQueue found damaged text, and drops its events.");
    if (!this.#isClearing)
      this.report(bytes ? { [hasExpired ? "expired" : "damaged"]: events } : readDropsText(entry, text));
    writer.put(key);
  }
}

/** Keeps events in any key-value store until they are delivered. A `queue` plugin may return one. */
export const keyValueQueue = definePlugin({
  name: "KeyValueQueue",
  category: "queue",
  options: {
    /** Where the events are kept. */
    store: required(codeOption<KeyValueStore>()),
    /** Beyond it the oldest events are dropped, and counted. The backlog is held in memory too. */
    maxSize: sizeOption("10MB"),
    /** Older events are dropped, and counted. */
    maxAge: durationOption("7d"),
    /** Identifies the queue in place of its appender's destination, so that the backlog follows when that changes. */
    name: nameOption(),
    /** A page that is left puts in localStorage what the store has not confirmed. With false, nothing goes anywhere else. */
    stash: booleanOption(true),
  },
  create({ store, maxSize, maxAge, name, stash }): QueueSpec {
    for (const method of ["get", "set", "delete", "keys"] as const)
      if (typeof store[method] !== "function") throw new Error(`its store lacks the method ${method}`);
    const source: Source = {
      kind: "key-value",
      name,
      isDurable: true,
      maxBytes: maxSize,
      maxAgeMs: maxAge,
      store,
      open: (destination, limits) =>
        new KeyValueQueue(store, PREFIX + destination, limits, stash ? new Stash() : undefined),
    };
    return source;
  },
});
