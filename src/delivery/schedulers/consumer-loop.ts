import { type Consumer, withoutStalling } from "../../core/safety/consumer.js";
import { sleep } from "../../core/safety/time-limit.js";
import { monotonicNow } from "../../platform.js";
import type { Outcome, Sender } from "../sending/sender.js";

/** How long after its handler a consumer may still begin an attempt, with a collector that was not failing. */
const GRACE_MS = 1000;
const FIRST_PATIENCE_MS = 2000;
/** A failed attempt is followed by a rest this many times as long, so that failures take a small share of the time. */
const REST_FACTOR = 4;
const POLL_MS = 50;

/** Delivers from a queue consumer, whose acknowledgement waits for it. What it leaves goes with a later call. */
export class ConsumerLoop {
  readonly serving = new WeakSet<Consumer>();
  /** Grows for a collector that is slow rather than dead. */
  #patienceMs = FIRST_PATIENCE_MS;

  constructor(
    readonly sender: Sender,
    readonly attempt: (timeoutMs: number) => Promise<Outcome>,
    readonly gatherMs: () => number,
  ) {}

  async run(consumer: Consumer): Promise<void> {
    const { backoff, listener, queue, settings } = this.sender;
    const graceMs = backoff.isFailing ? 0 : GRACE_MS;
    for (let outcome: Outcome = "sent"; outcome !== "empty";) {
      if (outcome === "sent") await withoutStalling(sleep(this.gatherMs()));
      const waitMs = Math.max(backoff.waitMs, outcome === "busy" ? POLL_MS : 0);
      if (waitMs && monotonicNow() + waitMs > consumer.endsAt + graceMs) return;
      if (waitMs) await withoutStalling(sleep(waitMs + 1), graceMs);
      if (listener.isPaused() || backoff.waitMs) return;
      const startedAt = monotonicNow();
      outcome = await this.attempt(Math.min(this.#patienceMs, settings.timeoutMs));
      if (outcome === "failed") this.#rest(monotonicNow() - startedAt);
      if (queue.size && monotonicNow() > consumer.endsAt + GRACE_MS) return;
    }
  }

  #rest(spentMs: number): void {
    const { backoff } = this.sender;
    backoff.until = Math.max(backoff.until, monotonicNow() + spentMs * REST_FACTOR);
    this.#patienceMs = Math.max(this.#patienceMs, spentMs * 2);
  }
}
