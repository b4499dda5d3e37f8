import type { Converter } from "../../../plugins/categories.js";
import { type AnyPlugin, definePlugin } from "../../../plugins/define-plugin.js";
import { attributeOption, required } from "../../../plugins/option.js";
import { parseStyle } from "../ansi.js";
import { patternOption } from "../pattern-option.js";
import { settingsOption } from "./settings-option.js";

const SCHEMES: Record<string, Record<string, string>> = {
  DEFAULT: { FATAL: "1;31", ERROR: "1;31", WARN: "33", INFO: "32", DEBUG: "36", TRACE: "30" },
  LOGBACK: { FATAL: "5;1;31", ERROR: "1;31", WARN: "31", INFO: "34", DEBUG: "", TRACE: "" },
};

/** The text to colour. */
const pattern = required(patternOption());

/** `%highlight{pattern}{STYLE=Logback, WARN=yellow bold}`: colours by level. */
const highlightConverter = definePlugin({
  name: "highlight",
  category: "converter",
  options: {
    pattern,
    /** `STYLE=Default` or `Logback`, and a style for any level. */
    settings: settingsOption(),
  },
  create({ pattern, settings }): Converter {
    const scheme = SCHEMES[settings.get("STYLE")?.toUpperCase() ?? "DEFAULT"];
    if (!scheme) throw new Error("STYLE must be Default or Logback");
    const styles = new Map(Object.entries(scheme));
    for (const [name, style] of settings) {
      if (!/^(STYLE|DISABLEANSI|NOCONSOLENOANSI)$/.test(name)) styles.set(name, parseStyle(style));
    }
    if (["DISABLEANSI", "NOCONSOLENOANSI"].some((name) => settings.get(name)?.toLowerCase() === "true")) styles.clear();
    return {
      format(event) {
        const codes = styles.get(event.level.name);
        return codes === undefined ? pattern.format(event) : pattern.paint(pattern.format(event), codes);
      },
    };
  },
});

/** Makes a converter of one style: `fixed`, or else the one that its second option gives. */
function styleConverter(name: string, fixed?: string): AnyPlugin {
  return definePlugin({
    name,
    category: "converter",
    options: {
      pattern,
      /** The style, for `%style` alone. */
      codes: attributeOption("string", (names: string) => parseStyle(fixed ?? names), "normal"),
    },
    create: ({ pattern, codes }): Converter => ({ format: (event) => pattern.paint(pattern.format(event), codes) }),
  });
}

const BY_LEVEL: Record<string, string> = { FATAL: "31", ERROR: "31", WARN: "33" };

/** `%clr{pattern}{faint}`: Spring Boot's. Without a style, red for errors, yellow for warnings and else green. */
const springConverter = definePlugin({
  name: "clr",
  aliases: ["color"],
  category: "converter",
  options: {
    pattern,
    /** The style. */
    codes: attributeOption("string", parseStyle),
  },
  create: ({ pattern, codes }): Converter => ({
    format: (event) => pattern.paint(pattern.format(event), codes ?? BY_LEVEL[event.level.name] ?? "32"),
  }),
});

/** The converters that colour their text. */
export const colourConverters = [
  highlightConverter,
  springConverter,
  /** `%style{pattern}{bold red}`: text in one style. */
  styleConverter("style"),
  /** `%red{pattern}`: text in that colour. */
  ...["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"].map((name) => styleConverter(name, name)),
];
