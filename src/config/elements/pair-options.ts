import type { ConfigurationAccess, Template } from "../../plugins/configuration-access.js";
import { reveal } from "../../plugins/marked-text.js";
import { nameOption, required, stringOption } from "../../plugins/option.js";
import { configurationOption, type Pair, valueOption } from "../../plugins/structure-options.js";

const pairValue = {
  /** It may hold lookups. */
  value: { ...valueOption(), keepsMarks: true },
  configuration: configurationOption(),
};

export const keyValuePairOptions = {
  /** Its meaning is up to the element around it. */
  key: required(stringOption()),
  ...pairValue,
};

export const propertyOptions = {
  /** Letter case matters. */
  name: required(nameOption()),
  ...pairValue,
};

type Given = { key?: string; name?: string; value?: string; configuration: ConfigurationAccess };

/** Gives the `create` of either. */
export const pairsBy =
  (templateOf: (text: string, configuration: ConfigurationAccess) => Template | undefined) =>
  ({ name = "", key = name, value = "", configuration }: Given): Pair => ({
    key,
    value: (value.includes("${") && templateOf(value, configuration)) || reveal(value),
  });
