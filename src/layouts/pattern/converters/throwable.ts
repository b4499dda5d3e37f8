import { entryOf, type ErrorRecord } from "../../../api/values/value.js";
import type { Converter } from "../../../plugins/categories.js";
import type { ConfigurationAccess } from "../../../plugins/configuration-access.js";
import { type AnyPlugin, definePlugin } from "../../../plugins/define-plugin.js";
import { reveal } from "../../../plugins/marked-text.js";
import type { Option } from "../../../plugins/option.js";
import { describeError, framesOf } from "../../stack-trace.js";
import type { Pattern } from "../pattern-option.js";

interface Settings {
  lines: number;
  part?: (error: ErrorRecord) => string | number | undefined;
  filters?: string[];
  separator: string;
  suffix?: Pattern;
}

const LINES: Record<string, number> = { "": Infinity, full: Infinity, short: 2, none: 0 };
const PARTS: Record<string, Settings["part"]> = {
  "short.message": (error) => error.message,
  "short.localizedmessage": (error) => error.message,
  "short.classname": (error) => framesOf(error)[0]?.className,
  "short.methodname": (error) => framesOf(error)[0]?.method,
  "short.filename": (error) => framesOf(error)[0]?.file,
  "short.linenumber": (error) => framesOf(error)[0]?.line,
};

function parseSettings(given: readonly string[], configuration: ConfigurationAccess): Settings {
  const settings: Settings = { lines: Infinity, separator: "\n" };
  // `{short,filters(a,b)}` is the same as `{short}{filters(a,b)}`.
  for (const setting of given.flatMap((text) => /^([^,(]*),(.*)$/s.exec(text)?.slice(1) ?? text)) {
    const [, call, argument = ""] = /^(filters|separator|suffix)\((.*)\)$/s.exec(setting.trim()) ?? [];
    const word = reveal(setting).trim().toLowerCase();
    if (call === "filters")
      settings.filters = reveal(argument)
        .split(",")
        .map((text) => text.trim())
        .filter(Boolean);
    else if (call === "separator") settings.separator = reveal(argument);
    else if (call) settings.suffix = configuration.compilePattern?.(argument);
    else if (Object.hasOwn(PARTS, word)) settings.part = PARTS[word];
    else if (word !== "ansi") settings.lines = entryOf(LINES, word) ?? Number(word);
    if (!(settings.lines >= 0)) {
      throw new Error(
        `"${word}" is not known. Use a number of lines, none, short, full, short.message, filters(…), separator(…) or suffix(…)`,
      );
    }
  }
  return settings;
}

const settingsOption: Option<readonly string[], Settings> = {
  kind: "attribute",
  type: "string",
  many: true,
  keepsMarks: true,
  fallback: [],
  parse: parseSettings,
};

function throwableConverter(
  [name, ...aliases]: [string, ...string[]],
  rootCauseFirst?: boolean,
  margin = "",
): AnyPlugin {
  return definePlugin({
    name,
    aliases,
    category: "converter",
    options: {
      /** Any number of them, such as `{short}` or `{filters(vendor)}`. */
      settings: settingsOption,
    },
    create: ({ settings: { lines, part, filters, separator, suffix } }): Converter => ({
      handlesError: true,
      format(event, before) {
        if (!event.error || !lines) return "";
        const gap = /\S/.test(before.slice(-1)) ? " " : "";
        if (part) return gap + String(part(event.error) ?? "");
        const end = suffix?.format(event).trim();
        const all = describeError(event.error, { filters, rootCauseFirst }).flatMap((line) => line.split("\n"));
        const text = all.slice(0, lines).map((line) => (end ? `${line} ${end}` : line));
        return (margin || gap) + text.join(separator) + (lines === Infinity && separator === "\n" ? "\n" : "") + margin;
      },
    }),
  });
}

/** The converters that write the event's error. */
export const throwableConverters = [
  /** The error, its stack, an AggregateError's members and its causes. */
  throwableConverter(["ex", "exception", "throwable", "xEx", "xException", "xThrowable"]),
  /** As `%ex`, beginning with the root cause. */
  throwableConverter(["rEx", "rException", "rThrowable"], true),
  /** Spring Boot's: as `%ex`, with a line end before and after. */
  throwableConverter(["wEx", "xwEx"], false, "\n"),
];
