import { templateFor } from "../../lookups/template-for.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { keyValuePairOptions, pairsBy, propertyOptions } from "./pair-options.js";

/** A key and its value, which may be `$${…}` where it is read for each event. */
export const keyValuePair = definePlugin({
  name: "KeyValuePair",
  category: "keyValuePair",
  options: keyValuePairOptions,
  create: pairsBy(templateFor),
});

/** A name and its value. Under `<Properties>` it defines `${name}`. */
export const property = definePlugin({
  name: "Property",
  category: "property",
  options: propertyOptions,
  create: pairsBy(templateFor),
});
