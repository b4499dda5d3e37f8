import { YAML_FORMAT } from "./lazy-formats.js";
import { parseYaml } from "./parse-yaml.js";
import type { ConfigurationFactory } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";

/** Reads YAML without `import()`, which a service worker lacks. Pass it to `configureFrom` in `plugins`. */
export const yamlConfigurationFactory = definePlugin({
  name: "YamlConfigurationFactory",
  category: "configurationFactory",
  create: (): ConfigurationFactory => ({ ...YAML_FORMAT, parse: parseYaml }),
});
