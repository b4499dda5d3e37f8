import { factoryPlugin, JSON_FORMAT, PROPERTIES_FORMAT } from "./lazy-formats.js";
import { parseJson } from "./parse-json.js";
import { parseProperties } from "./parse-properties.js";

/** The formats that every load can read. */
export const standardFactories = [
  /** Reads the type `properties`. */
  factoryPlugin("PropertiesConfigurationFactory", { ...PROPERTIES_FORMAT, parse: parseProperties }),
  /** Reads `json`, `jsn` and `jsonc`. */
  factoryPlugin("JsonConfigurationFactory", { ...JSON_FORMAT, parse: parseJson }),
];
