// All that is known of a format before its parser has loaded.
import type { ConfigurationFactory } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";

type Format = Omit<ConfigurationFactory, "parse">;

export const XML_FORMAT: Format = { types: ["xml"], order: 5, recognises: (text) => /^\s*</.test(text) };

export const YAML_FORMAT: Format = {
  types: ["yaml", "yml"],
  order: 7,
  recognises: (text) => /^["']?configuration["']?[ \t]*:/im.test(text) && !/^\s*[<{]/.test(text),
};

export const PROPERTIES_FORMAT: Format = {
  types: ["properties"],
  order: 8,
  recognises: (text) => /^[ \t]*(rootLogger|(appender|logger|property|filter|log4j)\.)[^\s=:]*[ \t]*[=:]/im.test(text),
};

export const JSON_FORMAT: Format = {
  types: ["json", "jsn", "jsonc"],
  order: 6,
  recognises: (text) => /^\s*(\{|\/[/*])/.test(text),
};

export function factoryPlugin(
  name: string,
  factory: ConfigurationFactory,
): ReturnType<typeof definePlugin<"configurationFactory", ConfigurationFactory>> {
  return definePlugin({ name, category: "configurationFactory", create: () => factory });
}
