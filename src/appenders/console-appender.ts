import type { Layout } from "../core/appending/layout.js";
import { hasStandardStreams } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { choiceOption, elementOption, type Option } from "../plugins/option.js";
import { createConsole } from "./create-console.js";

const target = choiceOption(["SYSTEM_OUT", "SYSTEM_ERR"], "SYSTEM_OUT");

/** Undefined unless it was given. */
const givenTarget: Option<Parameters<typeof target.parse>[0], string | undefined> = {
  ...target,
  isSetOnlyIfGiven: true,
};

/** Writes to the console, by the method that suits each event's level. */
export const consoleAppender = definePlugin({
  name: "Console",
  category: "appender",
  options: {
    /** Without one: the time, level, logger and message, then any objects. On Workers, one object. */
    layout: elementOption<Layout>("layout"),
    /** On Deno and Node, the stream for every level. If it is not given, WARN and above go to standard error. */
    target: hasStandardStreams ? givenTarget : target,
  },
  create: createConsole,
});
