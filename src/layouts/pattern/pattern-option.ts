import type { LogEvent } from "../../core/events/log-event.js";
import { attributeOption, type Option } from "../../plugins/option.js";

/** A compiled pattern. */
export interface Pattern {
  format(event: LogEvent): string;
  /** Like `format`, but empty unless one of the pattern's converters gives some text. */
  formatUnlessEmpty(event: LogEvent): string;
  /** Wraps text in those ANSI codes, where the layout shows colour. */
  paint(text: string, codes: string): string;
}

/** A converter's option that is itself a pattern, as in `%enc{%m}`. */
export function patternOption(): Option<string, Pattern | undefined> {
  const option = attributeOption("pattern", (text: string, configuration) => {
    if (!configuration.compilePattern) throw new Error("a converter is made by the pattern that names it");
    return configuration.compilePattern(text) as Pattern;
  });
  return { ...option, keepsMarks: true };
}
