import { factoryPlugin, XML_FORMAT, YAML_FORMAT } from "./lazy-formats.js";
import { loadParser } from "./load-parsers.js";

/** The formats whose parsers come by `import()`. */
export const lazyFactories = [
  /** Reads `yaml` and `yml`, loading its parser on first use. `logferry/yaml` has one with the parser built in. */
  factoryPlugin("YamlConfigurationFactory", {
    ...YAML_FORMAT,
    parse: async (text) => (await loadParser("yaml"))(text),
  }),
  /** Reads `xml`, loading its parser on first use. `logferry/xml` has one with the parser built in. */
  factoryPlugin("XmlConfigurationFactory", { ...XML_FORMAT, parse: async (text) => (await loadParser("xml"))(text) }),
];
