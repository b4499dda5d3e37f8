import { startOf } from "../../../api/values/value-limits.js";
import type { Converter } from "../../../plugins/categories.js";
import { definePlugin } from "../../../plugins/define-plugin.js";
import { settingsOption } from "./settings-option.js";

/** `%p{WARN=Warning, length=1, lowerCase=true}`: the level. */
export const levelConverter = definePlugin({
  name: "p",
  aliases: ["level"],
  category: "converter",
  options: {
    /** A label for any level, `length` and `lowerCase`. */
    settings: settingsOption(),
  },
  create({ settings }): Converter {
    const length = Number(settings.get("LENGTH") ?? Infinity);
    if (!(length >= 0)) throw new Error("length must be a number");
    const isLowerCase = settings.get("LOWERCASE")?.toLowerCase() === "true";
    return {
      isHeading: true,
      format: ({ level: { name } }) => settings.get(name) ?? startOf(isLowerCase ? name.toLowerCase() : name, length),
    };
  },
});
