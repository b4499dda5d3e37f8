import { DEFAULT_LIMITS, type ValueLimits } from "../../api/values/value-limits.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { countOption } from "../../plugins/quantity-options.js";

/** How much of each logged value is copied. What is left out leaves a mark. */
export const valueLimits = definePlugin({
  name: "ValueLimits",
  category: "limits",
  options: {
    /** Of nesting. An error's causes do not count, and a chain of them ends after about 100. */
    maxDepth: countOption(DEFAULT_LIMITS.maxDepth),
    /** Of one object, array, Map or Set. */
    maxEntries: countOption(DEFAULT_LIMITS.maxEntries),
    /** Of one string in a value. A key has at most 1,000 characters. */
    maxStringLength: countOption(DEFAULT_LIMITS.maxStringLength),
    /** Roughly the characters of one argument or of the context data, and exactly the message's. At least 1,000. */
    maxSize: countOption(DEFAULT_LIMITS.maxSize, 1000),
  },
  create: (given): ValueLimits => given,
});
