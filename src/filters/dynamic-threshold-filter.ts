import { parseLevel } from "../api/defined-levels.js";
import { entryText } from "../api/values/value.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { levelOption } from "../plugins/level-option.js";
import { nameOption, required } from "../plugins/option.js";
import { pairsOption, valueFor } from "../plugins/structure-options.js";
import { matching, matchOptions } from "./match.js";

/** Matches events that reach a threshold chosen by a context value, such as the user. NEUTRAL without that value. */
export const dynamicThresholdFilter = definePlugin({
  name: "DynamicThresholdFilter",
  category: "filter",
  options: {
    /** The context's key whose value chooses the threshold. */
    key: required(nameOption()),
    /** For values that `pairs` does not list. */
    defaultThreshold: levelOption("ERROR"),
    /** Each value with its level. */
    pairs: pairsOption(),
    ...matchOptions,
  },
  create({ key, defaultThreshold, pairs, ...results }) {
    const thresholds = new Map(pairs.map((pair) => [pair.key, parseLevel(valueFor(pair))]));
    return matching(results, ({ level, context }) => {
      const value = entryText(context, key);
      return value === undefined ? value : level.isAtLeast(thresholds.get(value) ?? defaultThreshold);
    });
  },
});
