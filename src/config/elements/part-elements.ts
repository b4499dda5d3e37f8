import { defineLevel } from "../../api/level.js";
import type { AppenderRef } from "../../core/appending/appender.js";
import type { Filter } from "../../core/hierarchy/filter.js";
import { templateFor } from "../../lookups/template-for.js";
import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { reveal } from "../../plugins/marked-text.js";
import { elementOption, nameOption, required, stringOption } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import { appenderOption, configurationOption, type Pair, valueOption } from "../../plugins/structure-options.js";

/** A use of an appender, with a level and a filter of its own. */
export const appenderRef = definePlugin({
  name: "AppenderRef",
  category: "appenderRef",
  options: {
    /** The appender. */
    ref: required(appenderOption()),
    /** The least severe level that goes this way. */
    level: levelOption(),
    /** An event that it denies does not go this way. */
    filter: elementOption<Filter>("filter"),
  },
  create: (given): AppenderRef => given,
});

const pairValue = {
  /** It may hold lookups. */
  value: { ...valueOption(), keepsMarks: true },
  configuration: configurationOption(),
};

function pairOf(key: string, text = "", configuration: ConfigurationAccess): Pair {
  return { key, value: text.includes("${") ? templateFor(text, configuration) : reveal(text) };
}

/** A key and its value, which may be `$${…}` where it is read for each event. */
export const keyValuePair = definePlugin({
  name: "KeyValuePair",
  category: "keyValuePair",
  options: {
    /** Its meaning is up to the element around it. */
    key: required(stringOption()),
    ...pairValue,
  },
  create: ({ key, value, configuration }) => pairOf(key, value, configuration),
});

/** A name and its value. Under `<Properties>` it defines `${name}`. */
export const property = definePlugin({
  name: "Property",
  category: "property",
  options: {
    /** Letter case matters. */
    name: required(nameOption()),
    ...pairValue,
  },
  create: ({ name, value, configuration }) => pairOf(name, value, configuration),
});

/** Defines a level. FATAL is 100, ERROR 200, WARN 300, INFO 400, DEBUG 500 and TRACE 600. */
export const customLevel = definePlugin({
  name: "CustomLevel",
  category: "customLevel",
  options: {
    /** The level's name. */
    name: required(nameOption()),
    /** Its rank. Lower is more severe. */
    intLevel: required(countOption(undefined, 0)),
  },
  create: ({ name, intLevel }) => defineLevel(name, intLevel),
});
