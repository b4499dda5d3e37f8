import { shared } from "../../api/shared-state.js";
import { attempt } from "../safety/attempt.js";
import type { LogEvent } from "../events/log-event.js";

/** NEUTRAL leaves the decision to whatever comes next. */
export type FilterResult = "ACCEPT" | "NEUTRAL" | "DENY";

/** Sends an event, now or later, the way that the one being decided was going. It meets the filter too. */
export type Resend = (event: LogEvent) => void;

/** Decides whether an event goes on. */
export interface Filter {
  /**
   * A context-wide filter is asked before the level check, and the event is built only if the filter reads more
   * than `level`, `logger`, `marker`, `time` and `context`. It gets no `resend` from `isEnabled`, nor below the level.
   */
  decide(event: LogEvent, resend?: Resend): FilterResult;
}

/** A filter that is missing, that throws, or that gives something else has no opinion. */
export function decide(filter: Filter | undefined, event: LogEvent, resend?: Resend): FilterResult {
  const result = filter && attempt("A filter", () => filter.decide(event, resend));
  return result === "ACCEPT" || result === "DENY" ? result : "NEUTRAL";
}

/** Each passes on what a filter holds back. They are called before appenders are flushed or replaced. */
export const heldByFilters = shared("heldByFilters", () => new Set<() => void>());

/**
 * For a filter that holds events back: `release` is called before appenders are flushed or replaced, perhaps more than
 * once, until the result is called.
 */
export function beforeFlush(release: () => void): () => void {
  const safely = (): void => {
    attempt("A filter", release);
  };
  heldByFilters.add(safely);
  return () => void heldByFilters.delete(safely);
}
