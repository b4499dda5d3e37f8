import type { LogEvent } from "../core/events/log-event.js";

/** A compiled pattern. */
export interface Pattern {
  format(event: LogEvent): string;
  /** Like `format`, but empty unless one of the pattern's converters gives some text. */
  formatUnlessEmpty(event: LogEvent): string;
  /** Wraps text in those ANSI codes, where the layout shows colour. */
  paint(text: string, codes: string): string;
}
