import { lazyFactories } from "../formats/lazy-factories.js";
import { factoryPlugin, JSON_FORMAT, PROPERTIES_FORMAT } from "../formats/lazy-formats.js";
import { fetchPart } from "./fetch-part.js";

/** Every format, each with a reader that loads on first use. */
export const onDemandFactories = [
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
