import { reasonOf, status } from "../../../api/status.js";
import { isPromise } from "../../../core/safety/is-promise.js";
import { mayStore } from "../../../core/consent/storage-hold.js";
import { waitAtMost } from "../../../core/safety/time-limit.js";
import { monotonicNow } from "../../../platform.js";

/** Storage for `keyValueQueue`. Each method may be async. It may hold other keys too, which are left alone. */
export interface KeyValueStore {
  /** The text that was set, or undefined or null if there is none. */
  get(key: string): unknown;
  set(key: string, text: string): unknown;
  delete(key: string): unknown;
  /** In any order. */
  keys(): Iterable<unknown> | AsyncIterable<unknown> | PromiseLike<Iterable<unknown>>;
}

/** How long delivery waits for a store. A call that ends later still counts. */
const PATIENCE_MS = 2000;
/** `shutdown` waits 250 ms, and must hear of what was not stored. */
const LAST_PATIENCE_MS = 150;
/** After a failure, delivery goes on for this long without waiting for the store. */
const REST_MS = 5000;
/** A key that is forgotten before it is deleted may be sent again. */
const MAX_UNDELETED = 10_000;

/** Brings a store into line with what is wanted in it, whether its calls fail, hang or end out of order. */
export class StoreWriter {
  /** A key's text never changes. */
  readonly wanted = new Map<string, () => string>();
  /** The keys whose setting or deletion the store has not confirmed. */
  readonly unconfirmed = new Set<string>();
  readonly #calls = new Set<Promise<unknown>>();
  #restsUntil = 0;

  constructor(public store: KeyValueStore) {}

  /** From a failure until the store is tried again. */
  get isFailing(): boolean {
    return this.#restsUntil > 0;
  }

  /** Without `text`, the key is deleted. */
  put(key: string, text?: () => string): void {
    const { store, wanted, unconfirmed } = this;
    if (text) wanted.set(key, text);
    else wanted.delete(key);
    if (text || unconfirmed.size < wanted.size + MAX_UNDELETED) unconfirmed.add(key);
    else unconfirmed.delete(key);
    this.call(async () => {
      const result = text ? store.set(key, text()) : store.delete(key);
      // A process that is exiting runs no microtasks.
      if (isPromise(result)) await result;
      if (wanted.has(key) === !!text) unconfirmed.delete(key);
      else this.put(key, wanted.get(key));
    });
  }

  /** Runs work that uses the store, for `settle` to wait for. */
  call(work: () => Promise<unknown>): void {
    // What is unconfirmed is written once the hold is over, as after a failure.
    if (!mayStore()) {
      this.#restsUntil ||= 1;
      return;
    }
    const call: Promise<unknown> = work()
      .catch(this.#fail)
      .then(() => this.#calls.delete(call));
    this.#calls.add(call);
  }

  /** Unless the store is resting: repeats what failed, does `before`, and waits a while for the calls so far. */
  async settle(isLast: boolean, before: () => void): Promise<void> {
    const patienceMs = isLast ? LAST_PATIENCE_MS : PATIENCE_MS;
    if (monotonicNow() < this.#restsUntil && !isLast) return;
    if (this.#restsUntil) for (const key of [...this.unconfirmed]) this.put(key, this.wanted.get(key));
    this.#restsUntil = 0;
    before();
    const calls = [...this.#calls];
    if (calls.length) await waitAtMost(patienceMs, Promise.all(calls));
    if (calls.filter((call) => this.#calls.delete(call)).length) this.#fail(`no answer in ${patienceMs} ms`);
  }

  readonly #fail = (thrown: unknown): void => {
    this.#restsUntil = monotonicNow() + REST_MS;
    status.warn(`KeyValueQueue's store failed (${reasonOf(thrown)}), so events wait in memory.`);
  };
}
