import type { Outcome } from "../sending/sender.js";

/** Decides when a sender makes its attempts, and that it makes one at a time. */
export interface Scheduler {
  /** Asks for an attempt within that time, or when the back-off allows. */
  wake(withinMs: number): void;
  /** Makes an attempt now, unless one is under way. */
  attempt(): Promise<Outcome>;
  /** Cancels what is planned, until the next `wake`. */
  pause(): void;
}
