import { type HttpResponse, monotonicNow, waitUntil } from "../../platform.js";
import type { AskedWait } from "../queues/asked-wait.js";

const FIRST_DELAY_MS = 500;
/** Where delivery ends with a request, several attempts must fit in that request's time. */
const LONGEST_DELAY_MS = waitUntil ? 4000 : 30_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;

/** `Retry-After` is seconds or a date. A date is measured by the collector's clock, since a device's may be wrong. */
function askedMsOf({ retryAfter = "", date = "" }: Partial<HttpResponse>): number {
  const now = Date.parse(date) || Date.now();
  return Math.min(
    /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - now,
    LONGEST_RETRY_AFTER_MS,
  );
}

/** When to try again after failures. */
export class Backoff {
  /** When the wait after the last failure ends. */
  until = 0;
  /** A wait that no failure caused, and no success ends. */
  restsUntil = 0;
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

  noteFailure(answer: Partial<HttpResponse> = {}): void {
    const delay = Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** this.#failures++);
    // Jitter keeps the clients of a collector that comes back from all arriving at once.
    this.until = monotonicNow() + delay * (0.5 + Math.random() / 2);
    const askedMs = askedMsOf(answer);
    if (askedMs > 0) this.asked.set(askedMs);
  }

  reset(): void {
    this.#failures = this.until = 0;
  }
}
