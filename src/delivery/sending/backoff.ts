import { monotonicNow } from "../../platform.js";

const FIRST_DELAY_MS = 500;
const LONGEST_DELAY_MS = 30_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;

/** When to try again after failures. */
export class Backoff {
  #failures = 0;
  #until = 0;
  #askedUntil = 0;

  get isFailing(): boolean {
    return this.#failures > 0;
  }

  /** Until the next attempt is due. */
  get waitMs(): number {
    return Math.max(this.askedWaitMs, this.#until - monotonicNow());
  }

  /** The part of the wait that the collector asked for, which nothing urgent cuts short. */
  get askedWaitMs(): number {
    return Math.max(0, this.#askedUntil - monotonicNow());
  }

  /** `retryAfter` is the header's value: seconds, or a date. */
  noteFailure(retryAfter = ""): void {
    const delay = Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** this.#failures++);
    const asked = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
    // Jitter keeps the clients of a collector that comes back from all arriving at once.
    this.#until = monotonicNow() + delay * (0.5 + Math.random() / 2);
    this.#askedUntil = monotonicNow() + (Math.min(asked, LONGEST_RETRY_AFTER_MS) || 0);
  }

  reset(): void {
    this.#failures = this.#until = this.#askedUntil = 0;
  }
}
