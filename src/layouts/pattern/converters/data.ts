import { entryText, type Values, valueToText } from "../../../api/values/value.js";
import type { Converter } from "../../../plugins/categories.js";
import { definePlugin } from "../../../plugins/define-plugin.js";
import { nameOption } from "../../../plugins/option.js";

const sortedKeys = (values: Values): string[] => Object.keys(values).sort();

function listed(values: Values, keys = sortedKeys(values), quote = ""): string[] {
  return keys.flatMap((key) => {
    const text = entryText(values, key);
    return text === undefined ? [] : `${key}=${quote}${text}${quote}`;
  });
}

/** `%X{key}`: one context value. `%X{a, b}` gives those, and `%X` all, as `{a=1, b=2}`. */
export const contextConverter = definePlugin({
  name: "X",
  aliases: ["mdc", "MDC"],
  category: "converter",
  options: {
    /** One key, or several with commas between. */
    keys: nameOption(),
  },
  create({ keys }): Converter {
    if (keys !== undefined && !keys.includes(",")) return { format: (event) => entryText(event.context, keys) ?? "" };
    const wanted = keys?.split(",").map((key) => key.trim());
    return { format: (event) => `{${listed(event.context, wanted).join(", ")}}` };
  },
});

/** `%K{key}`: one field. `%K` gives all. */
export const fieldsConverter = definePlugin({
  name: "K",
  aliases: ["map", "MAP"],
  category: "converter",
  options: {
    /** The field's name. */
    key: nameOption(),
  },
  create: ({ key }): Converter => ({
    format({ fields, structuredData }) {
      if (key !== undefined || !fields) return entryText(fields, key ?? "") ?? "";
      if (structuredData) return `[${[structuredData.id, ...listed(fields, undefined, '"')].join(" ")}]`;
      return `{${listed(fields).join(", ")}}`;
    },
  }),
});

/** `%args`: the arguments that no placeholder took and that are neither fields nor the error, with spaces between. */
export const argumentsConverter = definePlugin({
  name: "args",
  category: "converter",
  create: (): Converter => ({ format: ({ extra = [] }) => extra.map(valueToText).join(" ") }),
});

const escapeXml = (text: string): string => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const MAP_FORMATS: Record<string, (fields: Values) => string> = {
  JSON: (fields) => JSON.stringify(Object.fromEntries(sortedKeys(fields).map((key) => [key, fields[key]]))),
  JAVA: (fields) => `{${listed(fields, undefined, '"').join(", ")}}`,
  JAVA_UNQUOTED: (fields) => `{${listed(fields).join(", ")}}`,
  XML(fields) {
    const entry = (key: string): string =>
      `  <Entry key="${escapeXml(key)}">${escapeXml(valueToText(fields[key]))}</Entry>\n`;
    return `<Map>\n${sortedKeys(fields).map(entry).join("")}</Map>`;
  },
};

/** `%m`: the message. */
export const messageConverter = definePlugin({
  name: "m",
  aliases: ["msg", "message"],
  category: "converter",
  options: {
    /** `JSON`, `XML`, `JAVA` or `JAVA_UNQUOTED`: how a MapMessage reads. */
    format: nameOption(""),
  },
  create({ format }): Converter {
    const formatMap = MAP_FORMATS[format.toUpperCase()];
    return {
      format({ message, fields, template }) {
        const isMapMessage = fields && template === undefined && message;
        return formatMap && isMapMessage ? formatMap(fields) : message;
      },
    };
  },
});
