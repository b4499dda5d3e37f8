import { isProcess, onLifecycle } from "../../platform.js";
import { countLoss, countThrown } from "../safety/losses.js";
import type { Dispatcher } from "../contexts/context-sink.js";
import type { LogEvent } from "../events/log-event.js";

interface Target {
  log(event: LogEvent): void;
}

/** What happens to an event that finds the buffer full: the caller first `drain`s it, or the event is discarded. */
export type FullPolicy = "drain" | "discard";

/** The id of the event that some buffer is passing on now. */
let passing: string | undefined;

/** The buffers that hold events. One that is fed while they are drained joins the end. */
const waiting = new Set<RingBuffer>();

export function drainWaiting(): void {
  for (const buffer of waiting) {
    waiting.delete(buffer);
    buffer.drain();
  }
}

function drainSoon(buffer: RingBuffer): void {
  const isScheduled = waiting.size > 0;
  waiting.add(buffer);
  if (isScheduled) return;
  // A process that exits or crashes runs no more microtasks.
  const stopListening = isProcess ? onLifecycle(drainWaiting) : undefined;
  void Promise.resolve().then(() => {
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
  #isDraining = false;

  constructor(
    readonly capacity: number,
    readonly whenFull: FullPolicy,
  ) {
    this.#events = new Array<undefined>(capacity).fill(undefined);
    this.#targets = this.#events.map(() => undefined);
  }

  dispatch(event: LogEvent, target: Target): void {
    // An appender that logs would otherwise feed the buffers for ever. Called directly, its loop is noticed.
    if (this.#isDraining || (passing && passing !== event.id)) {
      target.log(event);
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
    drainSoon(this);
  }

  drain(): void {
    if (this.#isDraining) return;
    this.#isDraining = true;
    const outer = passing;
    while (this.#length) {
      const event = this.#events[this.#head] as LogEvent;
      const target = this.#targets[this.#head];
      this.#events[this.#head] = this.#targets[this.#head] = undefined;
      this.#head = (this.#head + 1) % this.capacity;
      passing = event.id;
      try {
        target?.log(--this.#length ? event : { ...event, endOfBatch: true });
      } catch (thrown) {
        // The caller has gone, so there is no one to throw to.
        countThrown(event.logger, thrown);
      }
    }
    passing = outer;
    this.#isDraining = false;
  }
}
