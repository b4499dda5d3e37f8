import { XML_FORMAT } from "./lazy-formats.js";
import { parseXml } from "./parse-xml.js";
import type { ConfigurationFactory } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";

/** Reads XML without `import()`, which a service worker lacks. Pass it to `configureFrom` in `plugins`. */
export const xmlConfigurationFactory = definePlugin({
  name: "XmlConfigurationFactory",
  category: "configurationFactory",
  create: (): ConfigurationFactory => ({ ...XML_FORMAT, parse: parseXml }),
});
