import type { Filter, FilterResult } from "../core/hierarchy/filter.js";
import type { LogEvent } from "../core/events/log-event.js";
import { choiceOption } from "../plugins/option.js";

const RESULTS = ["ACCEPT", "NEUTRAL", "DENY"] as const;

/** The options of every filter that has a test. */
export const matchOptions = {
  /** The result for an event that matches. */
  onMatch: choiceOption(RESULTS, "NEUTRAL"),
  /** The result for an event that does not. */
  onMismatch: choiceOption(RESULTS, "DENY"),
};

/** A filter from a test. Where the test gives undefined, the filter has no opinion. */
export function matching(
  {
    onMatch,
    onMismatch,
  }: {
    /** The answer when `test` gives true. */
    onMatch: FilterResult;
    /** The answer when it gives false. */
    onMismatch: FilterResult;
  },
  test: (event: LogEvent) => boolean | undefined,
): Filter {
  return {
    decide(event) {
      const matches = test(event);
      return matches === undefined ? "NEUTRAL" : matches ? onMatch : onMismatch;
    },
  };
}
