import { withoutStalling } from "../../core/safety/consumer.js";
import { sleep } from "../../core/safety/time-limit.js";
import { isHidden, monotonicNow, onLifecycle, setTimer, waitUntil } from "../../platform.js";

const FIRST_RETRY_MS = 2000;
const LONGEST_WAIT_IN_REQUEST_MS = 8000;
const LONGEST_RETRY_MS = 300_000;

/** Decides when files are read again: at their `monitorInterval`, and sooner after a failure that may pass. */
export class Watcher {
  #dueAt = Infinity;
  #retryMs = 0;
  #cancelTimer?: () => void;
  #stopListening?: () => void;

  constructor(readonly check: () => void) {}

  plan(intervalMs: number | undefined, shouldRetry: boolean): void {
    this.stop();
    this.#retryMs = shouldRetry ? Math.min(LONGEST_RETRY_MS, this.#retryMs * 2 || FIRST_RETRY_MS) : 0;
    const delayMs = Math.min(intervalMs ?? Infinity, this.#retryMs || Infinity);
    this.#dueAt = monotonicNow() + delayMs;
    if (waitUntil) {
      // A Worker has no timer between requests, so each of them calls `checkIfDue`. The first retries fit in this one.
      if (shouldRetry && this.#retryMs <= LONGEST_WAIT_IN_REQUEST_MS) {
        waitUntil(async () => {
          await withoutStalling(sleep(delayMs + 1));
          this.checkIfDue();
        });
      }
      return;
    }
    if (delayMs === Infinity) return;
    this.#cancelTimer = setTimer(() => {
      this.#dueAt = 0;
      this.checkIfDue();
    }, delayMs);
    this.#stopListening = onLifecycle((event) => {
      if (event === "online" && shouldRetry) this.#dueAt = 0;
      if (event === "online" || event === "visible") this.checkIfDue();
    });
  }

  /** Makes the next `checkIfDue` after that time check, should nothing else be planned by then. */
  expire(delayMs: number): void {
    this.stop();
    this.#dueAt = monotonicNow() + delayMs;
  }

  checkIfDue(): void {
    // A hidden tab need not follow changes, but it does need its first configuration.
    if (monotonicNow() >= this.#dueAt && (this.#retryMs || !isHidden())) this.check();
  }

  stop(): void {
    this.#dueAt = Infinity;
    this.#cancelTimer?.();
    this.#stopListening?.();
  }
}
