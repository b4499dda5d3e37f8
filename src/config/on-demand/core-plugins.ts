import { consoleAppender } from "../../appenders/console-appender.js";
import { filters } from "../../filters/filters.js";
import type { AnyPlugin } from "../../plugins/define-plugin.js";
import { configurationElement } from "../build/build-configuration.js";
import { logger, root } from "../elements/logger-elements.js";
import { appenderRef, customLevel } from "../elements/part-elements.js";
import { lazyFactories } from "../formats/lazy-factories.js";
import { factoryPlugin, JSON_FORMAT, PROPERTIES_FORMAT } from "../formats/lazy-formats.js";
import { fetchPart } from "./fetch-part.js";

/** The standard plugins that are there before any part. */
export const corePlugins: readonly AnyPlugin[] = [
  ...[configurationElement, logger, root, appenderRef, customLevel, consoleAppender, filters],
  factoryPlugin("PropertiesConfigurationFactory", {
    ...PROPERTIES_FORMAT,
    parse: async (text) => (await fetchPart(() => import("../formats/parse-properties.js"))).parseProperties(text),
  }),
  factoryPlugin("JsonConfigurationFactory", {
    ...JSON_FORMAT,
    parse: async (text) => (await fetchPart(() => import("../formats/parse-json.js"))).parseJson(text),
  }),
  ...lazyFactories,
];
