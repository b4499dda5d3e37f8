import { templateFor } from "../../lookups/template-for.js";
import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { reveal } from "../../plugins/marked-text.js";
import { nameOption, required, stringOption } from "../../plugins/option.js";
import { configurationOption, type Pair, valueOption } from "../../plugins/structure-options.js";

const pairValue = {
  /** It may hold lookups. */
  value: { ...valueOption(), keepsMarks: true },
  configuration: configurationOption(),
};

function pairOf(key: string, text = "", configuration: ConfigurationAccess): Pair {
  return { key, value: text.includes("${") ? templateFor(text, configuration) : reveal(text) };
}

/** A key and its value, which may be `$${…}` where it is read for each event. */
export const keyValuePair = definePlugin({
  name: "KeyValuePair",
  category: "keyValuePair",
  options: {
    /** Its meaning is up to the element around it. */
    key: required(stringOption()),
    ...pairValue,
  },
  create: ({ key, value, configuration }) => pairOf(key, value, configuration),
});

/** A name and its value. Under `<Properties>` it defines `${name}`. */
export const property = definePlugin({
  name: "Property",
  category: "property",
  options: {
    /** Letter case matters. */
    name: required(nameOption()),
    ...pairValue,
  },
  create: ({ name, value, configuration }) => pairOf(name, value, configuration),
});
