import type { Filter } from "../../core/hierarchy/filter.js";
import { LoggerConfig, type LoggerConfigOptions } from "../../core/hierarchy/logger-config.js";
import { definePlugin, type Outputs } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { booleanOption, elementOption, nameOption, required } from "../../plugins/option.js";
import { appenderRefsOption, pairsOption } from "../../plugins/structure-options.js";

/** The options that `<Root>` and `<Logger>` share. */
export const rootOptions = {
  /** Without one it inherits its parent's. The root's default is ERROR. */
  level: levelOption(),
  /** Whether events go on to the parent's appenders. */
  additivity: booleanOption(true),
  /** The appenders that get its events. */
  appenders: appenderRefsOption(),
  /** An event that it denies reaches neither this logger's appenders nor its ancestors'. */
  filter: elementOption<Filter>("filter"),
  /** Context data for its events, where they have none of that name. */
  properties: pairsOption("property"),
  /** Whether each call's location is recorded. Without it, only if a layout asks. */
  includeLocation: booleanOption(),
};

/** The options of `<Logger>`, for plugins that make a LoggerConfig of their own. */
export const loggerConfigOptions = {
  /** The logger's name, with dots between its parts. */
  name: required(nameOption()),
  ...rootOptions,
};

/** The arguments of LoggerConfig's constructor, from what `loggerConfigOptions` gave. */
export function loggerConfigArguments({
  name = "",
  properties,
  ...rest
}: Outputs<typeof rootOptions> & {
  /** Empty, or `root`, for the root. */
  readonly name?: string;
}): [name: string, options: LoggerConfigOptions] {
  const data = properties.length ? Object.fromEntries(properties.map(({ key, value }) => [key, value])) : undefined;
  return [name === "root" ? "" : name, { ...rest, properties: data }];
}

/** Configures a logger, and those of its descendants that have no configuration of their own. */
export const logger = definePlugin({
  name: "Logger",
  category: "logger",
  options: loggerConfigOptions,
  create: (given) => new LoggerConfig(...loggerConfigArguments(given)),
});

/** Configures the ancestor of all loggers. */
export const root = definePlugin({
  name: "Root",
  category: "logger",
  options: rootOptions,
  create: (given) => new LoggerConfig(...loggerConfigArguments(given)),
});
