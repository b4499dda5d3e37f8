import type { Layout } from "../core/appending/layout.js";
import type { LogEvent } from "../core/events/log-event.js";
import { describeError } from "./stack-trace.js";

/** For an appender of lines that is given no layout. */
export const messageLines: Layout = {
  format(event: LogEvent) {
    const { message, error } = event.forText?.(event) ?? event;
    return `${[message, ...describeError(error)].join("\n")}\n`;
  },
};
