import { startOf } from "../../../api/values/value-limits.js";
import type { Converter } from "../../../plugins/categories.js";
import { type AnyPlugin, definePlugin } from "../../../plugins/define-plugin.js";
import { required, stringOption } from "../../../plugins/option.js";
import { countOption } from "../../../plugins/quantity-options.js";
import { patternOption } from "../pattern-option.js";
import { replaceOptions, replacer } from "../replace.js";

const MAX_REPEATED_LENGTH = 100_000;
/** Below this length, `%maxLen` has no room to show that it cut. */
const SHORTEST_WITH_ELLIPSIS = 21;

/** The text to work on. */
const pattern = required(patternOption());

/** `%replace{pattern}{regex}{replacement}`: the text with every match replaced. */
const replaceConverter = definePlugin({
  name: "replace",
  category: "converter",
  options: { pattern, ...replaceOptions },
  create(options): Converter {
    const apply = replacer(options);
    return { format: (event) => apply(options.pattern.format(event)) };
  },
});

/** Makes a converter that compares texts after `fold`. */
function equalsConverter(name: string, fold: (text: string) => string): AnyPlugin {
  return definePlugin({
    name,
    category: "converter",
    options: {
      pattern,
      /** The text to compare it with. */
      test: required(stringOption()),
      /** What to write if they are the same. */
      substitution: pattern,
    },
    create: ({ pattern, test, substitution }): Converter => ({
      format(event) {
        const text = pattern.format(event);
        return fold(text) === fold(test) ? substitution.format(event) : text;
      },
    }),
  });
}

/** `%maxLen{pattern}{length}`: the text, cut to a length. */
const maxLengthConverter = definePlugin({
  name: "maxLen",
  aliases: ["maxLength"],
  category: "converter",
  options: {
    pattern,
    /** The characters to keep. If it is over 20, `...` shows a cut. */
    length: countOption(100, 0),
  },
  create: ({ pattern, length }): Converter => ({
    format(event) {
      const text = pattern.format(event);
      return text.length > length ? startOf(text, length) + (length < SHORTEST_WITH_ELLIPSIS ? "" : "...") : text;
    },
  }),
});

/** `%notEmpty{pattern}`: nothing, unless one of its converters gives some text. */
const notEmptyConverter = definePlugin({
  name: "notEmpty",
  aliases: ["varsNotEmpty", "variablesNotEmpty"],
  category: "converter",
  options: { pattern },
  create: ({ pattern }): Converter => ({ format: (event) => pattern.formatUnlessEmpty(event) }),
});

/** `%repeat{text}{count}`: the text, repeated. */
const repeatConverter = definePlugin({
  name: "repeat",
  aliases: ["R"],
  category: "converter",
  options: {
    /** Plain text. */
    text: required(stringOption()),
    /** How many times. */
    count: required(countOption(undefined, 0)),
  },
  create({ text, count }): Converter {
    if (text.length * count > MAX_REPEATED_LENGTH)
      throw new Error(`it comes to more than ${MAX_REPEATED_LENGTH} characters`);
    const repeated = text.repeat(count);
    return { format: () => repeated };
  },
});

/** The converters that work on text. */
export const textConverters = [
  replaceConverter,
  /** `%equals{pattern}{test}{substitution}`: the text, or its substitute if it is `test`. */
  equalsConverter("equals", String),
  /** As `%equals`, in any letter case. */
  equalsConverter("equalsIgnoreCase", (text) => text.toLowerCase()),
  maxLengthConverter,
  notEmptyConverter,
  repeatConverter,
];
