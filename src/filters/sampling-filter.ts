import { entryText } from "../api/values/value.js";
import { shareOf } from "../core/safety/fingerprint.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { levelOption } from "../plugins/level-option.js";
import { nameOption, required } from "../plugins/option.js";
import { numberOption } from "../plugins/quantity-options.js";
import { matching, matchOptions } from "./match.js";

/** Matches a share of the events at `level` and less severe. NEUTRAL for the others. */
export const samplingFilter = definePlugin({
  name: "SamplingFilter",
  category: "filter",
  options: {
    /** The share that matches, from 0 to 1. Raising it keeps every value of `key` that matched before. */
    rate: required(numberOption()),
    /** Events with one context value for it all match or none does, on every device. Others match at random. */
    key: nameOption(""),
    /** The most severe level that is sampled. */
    level: levelOption("WARN"),
    ...matchOptions,
  },
  create({ rate, key, level, ...results }) {
    if (rate > 1) throw new Error(`the rate ${rate} is over 1. Write 10% as 0.1`);
    return matching(results, (event) => {
      if (!level.isAtLeast(event.level)) return undefined;
      const value = key ? entryText(event.context, key) : undefined;
      return (value === undefined ? Math.random() : shareOf(value)) < rate;
    });
  },
});
