import { defineLevel } from "../../api/defined-levels.js";
import type { AppenderRef } from "../../core/appending/appender.js";
import type { Filter } from "../../core/hierarchy/filter.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { elementOption, nameOption, required } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import { appenderOption } from "../../plugins/structure-options.js";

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
