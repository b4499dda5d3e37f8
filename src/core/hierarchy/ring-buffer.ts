import { isProcess, onLifecycle } from "../../platform.js";
import { ownerships } from "../consent/owners.js";
import { countLoss, countThrown } from "../safety/losses.js";
import type { Dispatcher } from "../contexts/context-sink.js";
import type { LogEvent } from "../events/log-event.js";

interface Target {
  log(event: LogEvent): void;
}

/** What happens to an event that finds the buffer full: the caller first `drain`s it, or the event is discarded. */
export type FullPolicy = "drain" | "discard";

/**
 * The buffer of each event that waits, in the order of their logging. Buffers may lead to the same appender, so they are
 * all drained together, in that order.
 */
const turns: RingBuffer[] = [];
let isDraining = false;
let isScheduled = false;

export function drainWaiting(): void {
  if (isDraining) return;
  isDraining = true;
  for (const buffer of turns) buffer.passOn();
  turns.length = 0;
  isDraining = false;
}

function drainSoon(): void {
  isScheduled = true;
  // A process that exits or crashes runs no more microtasks.
  const stopListening = isProcess ? onLifecycle(drainWaiting) : undefined;
  void Promise.resolve().then(() => {
    isScheduled = false;
    stopListening?.();
    drainWaiting();
  });
}

/** Holds events in slots made in advance, and passes them on from a microtask, which runs before a page can close. */
export class RingBuffer implements Dispatcher {
  readonly #events: (LogEvent | undefined)[];
  readonly #targets: (Target | undefined)[];
  #head = 0;
  #length = 0;

  constructor(
    readonly capacity: number,
    readonly whenFull: FullPolicy,
  ) {
    this.#events = new Array<undefined>(capacity).fill(undefined);
    this.#targets = this.#events.map(() => undefined);
  }

  dispatch(event: LogEvent, target: Target): void {
    // An event that has had its turn keeps its place. So too an appender that logs cannot feed the buffers for ever.
    if (isDraining) {
      target.log(event);
      return;
    }
    // Appenders ask who the owner is as an event reaches them, and a microtask later that may be someone else.
    if (ownerships().size) {
      drainWaiting();
      target.log({ ...event, endOfBatch: true });
      return;
    }
    if (this.#length === this.capacity) {
      if (this.whenFull === "discard") {
        countLoss(`Events are being discarded: a buffer of ${this.capacity} is full.`);
        return;
      }
      this.drain();
    }
    const slot = (this.#head + this.#length++) % this.capacity;
    this.#events[slot] = event;
    this.#targets[slot] = target;
    turns.push(this);
    if (!isScheduled) drainSoon();
  }

  drain(): void {
    drainWaiting();
  }

  /** Passes on its oldest event. */
  passOn(): void {
    const event = this.#events[this.#head] as LogEvent;
    const target = this.#targets[this.#head];
    this.#events[this.#head] = this.#targets[this.#head] = undefined;
    this.#head = (this.#head + 1) % this.capacity;
    try {
      target?.log(--this.#length ? event : { ...event, endOfBatch: true });
    } catch (thrown) {
      // The caller has gone, so there is no one to throw to.
      countThrown(event.logger, thrown);
    }
  }
}
