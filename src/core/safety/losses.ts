import { isAppenderError } from "../../api/binding.js";
import { shared } from "../../api/shared-state.js";
import { reasonOf, status } from "../../api/status.js";

/** Events lost outside any queue, such as to an appender that threw. */
export const losses = shared("losses", () => ({ count: 0 }));

/** Adds to the `dropped` of every later report, and tells the status logger why. */
export function countLoss(reason: string, events = 1): void {
  losses.count += events;
  status.warn(reason);
}

/** Counts an event whose way to its appenders threw. An appender's own failure is counted already. */
export function countThrown(logger: string, thrown: unknown): void {
  if (!isAppenderError(thrown)) countLoss(`An event of ${logger || "the root logger"} was lost: ${reasonOf(thrown)}`);
}
