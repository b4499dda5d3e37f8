import { attributeOption, type Option } from "../../plugins/option.js";
import type { Pattern } from "../../plugins/pattern.js";

export type { Pattern };

/** A converter's option that is itself a pattern, as in `%enc{%m}`. */
export function patternOption(): Option<string, Pattern | undefined> {
  const option = attributeOption("pattern", (text: string, configuration) => {
    if (!configuration.compilePattern) throw new Error("a converter is made by the pattern that names it");
    return configuration.compilePattern(text);
  });
  return { ...option, keepsMarks: true };
}
