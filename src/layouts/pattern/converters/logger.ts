import type { Converter } from "../../../plugins/categories.js";
import { definePlugin } from "../../../plugins/define-plugin.js";
import { attributeOption, type Option } from "../../../plugins/option.js";

type Abbreviator = (name: string) => string;

/** `1` keeps one character, `1~` marks the cut with a tilde, and `*` keeps all. */
function parseFragment(fragment: string): Abbreviator {
  const [, count = "0", ellipsis = ""] = /^(\*|\d+)?(.)?/u.exec(fragment) ?? [];
  const length = count === "*" ? Infinity : Number(count);
  return (part) => {
    const characters = Array.from(part);
    return characters.length > length ? characters.slice(0, length).join("") + ellipsis : part;
  };
}

function parsePrecision(text: string): Abbreviator {
  const precision = text.trim();
  if (/^-?\d*$/.test(precision)) {
    const count = Math.abs(Number(precision));
    if (!precision) return String;
    if (precision.startsWith("-")) return (name) => name.split(".").slice(count).join(".") || name;
    const start = -(count || 1);
    return (name) => name.split(".").slice(start).join(".");
  }
  // Each fragment shortens one part, and the last serves all that follow. The name's last part is always whole.
  const fragments = precision.replace(/\.$/, "").split(".").map(parseFragment);
  return (name) =>
    name
      .split(".")
      .map((part, at, parts) => (at === parts.length - 1 ? part : (fragments[at] ?? fragments.at(-1))?.(part)))
      .join(".");
}

/** How to shorten a dotted name: `2` keeps two parts, `-1` drops one, `1.` keeps an initial of all but the last. */
export function precisionOption(): Option<string, Abbreviator> {
  return attributeOption("string", parsePrecision, "");
}

/** `%c{precision}`: the logger's name. */
export const loggerConverter = definePlugin({
  name: "c",
  aliases: ["logger"],
  category: "converter",
  options: {
    /** `2` keeps two parts, `-1` drops one, and `1.` keeps an initial of all but the last. */
    precision: precisionOption(),
  },
  create: ({ precision }): Converter => ({ isHeading: true, format: (event) => precision(event.logger) }),
});
