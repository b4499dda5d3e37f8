import { definePlugin, Level, type PatternSelector, required, stringOption } from "logferry";

/** One pattern for errors, and one for all else. */
export const errorPatternSelector = definePlugin({
  name: "ErrorPatternSelector",
  category: "patternSelector",
  options: { errors: required(stringOption()), others: required(stringOption()) },
  create: ({ errors, others }): PatternSelector => ({
    patterns: [errors, others],
    select: ({ level }) => (level.isAtLeast(Level.ERROR) ? errors : others),
  }),
});
