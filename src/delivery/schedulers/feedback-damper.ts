import { monotonicNow } from "../../platform.js";
import { MAX_ECHOES_OF_ONE } from "../batches/echo-trap.js";
import type { Sender } from "../sending/sender.js";

/** An event that comes this soon after a request may have been logged about it. */
const ECHO_MS = 1000;
const FREE_ROUNDS = 5;

/**
 * Slows a chain in which each request is soon followed by a few events that cause the next. That is what a wrapper
 * which logs from a timer or an observer makes. The application's own events end the chain, by coming in the pause.
 */
export class FeedbackDamper {
  #rounds = 0;
  #requests = 0;
  #events = 0;
  #queuedAtStart = 0;

  constructor(readonly sender: Sender) {}

  noteQueued(events: number): void {
    const { activity, backoff, queue } = this.sender;
    if (activity.requests !== this.#requests) {
      this.#requests = activity.requests;
      this.#events = 0;
      this.#rounds++;
    }
    const isIndependent = monotonicNow() - activity.at > ECHO_MS || (this.#events += events) > MAX_ECHOES_OF_ONE;
    // A backlog that shrinks will end by itself, and failures have their own back-off.
    if (isIndependent || queue.size < this.#queuedAtStart || backoff.isFailing) this.reset();
    if (this.#rounds > FREE_ROUNDS) backoff.restsUntil = activity.at + ECHO_MS * 2 ** (this.#rounds - FREE_ROUNDS);
  }

  reset(): void {
    this.#rounds = this.sender.backoff.restsUntil = 0;
    this.#queuedAtStart = this.sender.queue.size;
  }
}
