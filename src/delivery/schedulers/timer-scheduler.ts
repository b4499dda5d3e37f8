import { monotonicNow, setTimer } from "../../platform.js";
import type { Scheduler } from "./scheduler.js";
import type { Outcome, Sender } from "../sending/sender.js";

/** How soon a tab notices what another has left in a shared queue. */
const IDLE_POLL_MS = 5000;
const BUSY_POLL_MS = 1000;

/** For a realm that lives on between events. Its timers keep no process alive. */
export class TimerScheduler implements Scheduler {
  #dueAt = Infinity;
  #firesAt = Infinity;
  #cancelTimer?: () => void;
  #running?: Promise<Outcome>;

  constructor(readonly sender: Sender) {}

  wake(withinMs: number): void {
    this.#dueAt = Math.min(this.#dueAt, monotonicNow() + withinMs);
    this.#plan();
  }

  pause(): void {
    this.#cancelTimer?.();
    this.#firesAt = Infinity;
  }

  attempt(): Promise<Outcome> {
    // An attempt that is under way may have looked before the latest events came.
    return this.#running?.then((outcome) => (outcome === "empty" ? "sent" : outcome)) ?? this.#attempt();
  }

  #plan(): void {
    if (this.#running ?? this.sender.listener.isPaused()) return;
    const now = monotonicNow();
    const at = Math.max(this.#dueAt, now + this.sender.backoff.waitMs);
    // A timer that fires about then is left alone, which spares a busy logger from setting one for every chunk.
    if (at === this.#firesAt || Math.abs(at - this.#firesAt) < 1 || (at <= now && this.#firesAt <= now)) return;
    this.pause();
    if (at === Infinity) return;
    this.#firesAt = at;
    this.#cancelTimer = setTimer(() => {
      this.#firesAt = Infinity;
      if (!this.sender.listener.isPaused()) void this.#attempt();
    }, at - now);
  }

  #attempt(): Promise<Outcome> {
    this.pause();
    this.#dueAt = Infinity;
    return (this.#running = this.sender.attempt().then((outcome) => {
      this.#running = undefined;
      const hasNewEvents = this.#dueAt < Infinity;
      const idleMs = this.sender.queue.isDurable ? IDLE_POLL_MS : Infinity;
      const delays = { more: 0, failed: 0, sent: hasNewEvents ? Infinity : 0, busy: BUSY_POLL_MS, empty: idleMs };
      // Timers of hidden tabs are slow, and a backlog should not wait for them.
      if (outcome === "more" && !this.sender.backoff.waitMs && !this.sender.listener.isPaused()) void this.#attempt();
      else this.wake(delays[outcome]);
      return outcome;
    }));
  }
}
