import type { ConfigurationFactory } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { parseJson } from "./parse-json.js";
import { parseProperties } from "./parse-properties.js";

export function factoryPlugin(
  name: string,
  factory: ConfigurationFactory,
): ReturnType<typeof definePlugin<"configurationFactory", ConfigurationFactory>> {
  return definePlugin({ name, category: "configurationFactory", create: () => factory });
}

/** The formats that every load can read. */
export const standardFactories = [
  /** Reads the type `properties`. */
  factoryPlugin("PropertiesConfigurationFactory", {
    types: ["properties"],
    order: 8,
    recognises: (text) =>
      /^[ \t]*(rootLogger|(appender|logger|property|filter|log4j)\.)[^\s=:]*[ \t]*[=:]/im.test(text),
    parse: parseProperties,
  }),
  /** Reads `json`, `jsn` and `jsonc`. */
  factoryPlugin("JsonConfigurationFactory", {
    types: ["json", "jsn", "jsonc"],
    order: 6,
    recognises: (text) => /^\s*(\{|\/[/*])/.test(text),
    parse: parseJson,
  }),
];
