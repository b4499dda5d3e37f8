import type { Receipt } from "../../core/appending/receipt.js";
import { retryAfterMs } from "../../core/appending/retry-after.js";
import { monotonicNow } from "../../platform.js";
import type { AskedWait } from "../queues/asked-wait.js";

const FIRST_DELAY_MS = 500;
const LONGEST_RETRY_AFTER_MS = 3_600_000;

/** When to try again after failures. */
export class Backoff {
  /** When the wait after the last failure ends. */
  until = 0;
  /** A wait that no failure caused, and no success ends. */
  restsUntil = 0;
  longestMs = 30_000;
  #failures = 0;

  constructor(
    /** The part of the wait that nothing urgent cuts short. */
    readonly asked: AskedWait,
  ) {}

  get isFailing(): boolean {
    return this.#failures > 0;
  }

  /** Until the next attempt is due. */
  get waitMs(): number {
    return Math.max(this.asked.leftMs, Math.max(this.until, this.restsUntil) - monotonicNow());
  }

  noteFailure(receipt?: Partial<Receipt>): void {
    const delay = Math.min(this.longestMs, FIRST_DELAY_MS * 2 ** this.#failures++);
    // Jitter keeps the clients of a collector that comes back from all arriving at once.
    this.until = monotonicNow() + delay * (0.5 + Math.random() / 2);
    const askedMs = Math.min(retryAfterMs(receipt?.retryAfter), LONGEST_RETRY_AFTER_MS);
    if (askedMs > 0) this.asked.set(askedMs);
  }

  reset(): void {
    this.#failures = this.until = 0;
  }
}
