import { NO_VALUES } from "../api/values/value.js";
import type { LogEvent } from "../core/events/log-event.js";
import { toRecord } from "./log-record.js";

/** About as many lines as it takes the engine to optimise a function. Many processes never log more. */
export const COLD_LINES = 2000;

/** A plugin may have put in an event what `JSON.stringify` would leave out, or let speak for the whole object. */
function isData(values: object): boolean {
  for (const key in values) {
    const type = typeof values[key as keyof object];
    if (type === "function" || type === "symbol") return false;
  }
  return !("toJSON" in values) && !Array.isArray(values);
}

/**
 * Gives the same lines as `format`, the first of them by `JSON.stringify`. That is native code, while `format` has to
 * be compiled, and is quicker only once it is optimised.
 */
export function withColdStart(format: (event: LogEvent) => string): (event: LogEvent) => string {
  let left = COLD_LINES;
  return (event) => {
    if (!left) return format(event);
    left--;
    const { message, fields, context, error } = event;
    const isUsual =
      typeof message === "string" &&
      (!fields || isData(fields)) &&
      (context === NO_VALUES || isData(context)) &&
      (!error || isData(error));
    return isUsual ? JSON.stringify(toRecord(event)) + "\n" : format(event);
  };
}
