import { entryOf } from "../api/values/value.js";
import { formatOffset, getTimeZone, pad, partOf, type TimeZone } from "./time-zone.js";

const DAY_MS = 86_400_000;

/** The UTC fields of `local` show the time in the zone. */
type Field = (local: Date, time: number, offset: number) => string;

const NAMED_FORMATS: Record<string, string> = {
  DEFAULT: "yyyy-MM-dd HH:mm:ss,SSS",
  ABSOLUTE: "HH:mm:ss,SSS",
  COMPACT: "yyyyMMddHHmmssSSS",
  DATE: "dd MMM yyyy HH:mm:ss,SSS",
  ISO8601: "yyyy-MM-dd'T'HH:mm:ss,SSS",
  ISO8601_BASIC: "yyyyMMdd'T'HHmmss,SSS",
  ISO8601_OFFSET_DATE_TIME_HH: "yyyy-MM-dd'T'HH:mm:ss,SSSx",
  ISO8601_OFFSET_DATE_TIME_HHMM: "yyyy-MM-dd'T'HH:mm:ss,SSSxx",
  ISO8601_OFFSET_DATE_TIME_HHCMM: "yyyy-MM-dd'T'HH:mm:ss,SSSxxx",
  US_MONTH_DAY_YEAR2_TIME: "dd/MM/yy HH:mm:ss.SSS",
  US_MONTH_DAY_YEAR4_TIME: "dd/MM/yyyy HH:mm:ss.SSS",
};

/** A named format may end in `_PERIOD`, for a point before the fraction, and in `_MICROS` or `_NANOS`. */
function patternOfName(name: string): string | undefined {
  const base = entryOf(NAMED_FORMATS, name.replace(/(_PERIOD|_MICROS|_NANOS){1,2}$/, ""));
  const fraction = name.includes("_NANOS") ? "nnnnnnnnn" : name.includes("_MICROS") ? "nnnnnn" : "SSS";
  return base?.replace(",", name.includes("_PERIOD") ? "." : ",").replace("SSS", fraction);
}

const dayOfYear = (date: Date): number => Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0)) / DAY_MS) + 1;
/** Weeks begin on Sunday, and belong to the year in which they end. */
const endOfWeek = (date: Date): Date => new Date(+date + (6 - date.getUTCDay()) * DAY_MS);

const NUMBERS: Record<string, (local: Date) => number> = {
  y: (local) => local.getUTCFullYear(),
  Y: (local) => endOfWeek(local).getUTCFullYear(),
  M: (local) => local.getUTCMonth() + 1,
  w: (local) => Math.ceil(dayOfYear(endOfWeek(local)) / 7),
  W: (local) => Math.ceil((local.getUTCDate() + 6 - local.getUTCDay()) / 7),
  D: dayOfYear,
  d: (local) => local.getUTCDate(),
  F: (local) => Math.ceil(local.getUTCDate() / 7),
  u: (local) => local.getUTCDay() || 7,
  H: (local) => local.getUTCHours(),
  k: (local) => local.getUTCHours() || 24,
  K: (local) => local.getUTCHours() % 12,
  h: (local) => local.getUTCHours() % 12 || 12,
  m: (local) => local.getUTCMinutes(),
  s: (local) => local.getUTCSeconds(),
  S: (local) => local.getUTCMilliseconds(),
};

/** The name of the month or weekday, as it reads inside a date. */
function nameField(type: "month" | "weekday", count: number, locale: string): Field {
  const options = { timeZone: "UTC", day: "numeric", month: "long", [type]: count > 3 ? "long" : "short" } as const;
  const format = new Intl.DateTimeFormat(locale, options);
  const names: string[] = [];
  return (local) =>
    (names[type === "month" ? local.getUTCMonth() : local.getUTCDay()] ??= partOf(format, +local, type));
}

function compileField(letter: string, count: number, zone: TimeZone, locale: string): Field {
  if (letter === "E" || (letter === "M" && count > 2))
    return nameField(letter === "E" ? "weekday" : "month", count, locale);
  const number = NUMBERS[letter];
  if (number) return (local) => pad(count === 2 && /y/i.test(letter) ? number(local) % 100 : number(local), count);
  const separator = count > 2 ? ":" : count > 1 ? "" : undefined;
  switch (letter) {
    case "G":
      return () => "AD";
    case "a":
      return (local) => (local.getUTCHours() < 12 ? "AM" : "PM");
    case "n":
      return (local) => pad(local.getUTCMilliseconds(), 3).padEnd(count, "0").slice(0, count);
    case "z":
      return (_, time) => zone.nameAt(time, count > 3 ? "long" : "short");
    case "Z":
      return (_, __, offset) => (count === 2 && !offset ? "Z" : formatOffset(offset, count > 1 ? ":" : ""));
    case "X":
    case "x":
      return (_, __, offset) => (letter === "X" && !offset ? "Z" : formatOffset(offset, separator));
    default:
      throw new Error(`the letter ${letter} means nothing in a date pattern. Put text in single quotes`);
  }
}

/** Takes the name of a format, or a pattern as Java's SimpleDateFormat does. Throws if it is neither. */
export function compileDateFormat(format: string, zone = getTimeZone(), locale = "en-US"): (time: number) => string {
  const name = format.trim().toUpperCase();
  if (name === "UNIX") return (time) => String(Math.floor(time / 1000));
  if (name === "UNIX_MILLIS") return String;
  const tokens = (patternOfName(name) ?? format).matchAll(/''|'((?:[^']|'')*)'?|([a-zA-Z])\2*|[^a-zA-Z']+/g);
  const fields = [...tokens].map(([token, quoted, letter]): Field => {
    if (letter) return compileField(letter, token.length, zone, locale);
    const text = (quoted ?? token).replaceAll("''", "'");
    return () => text;
  });
  let latestTime: number | undefined;
  let text = "";
  return (time) => {
    if (time !== latestTime) {
      const offset = zone.offsetAt(time);
      const local = new Date(time + offset * 60_000);
      text = "";
      for (const field of fields) text += field(local, time, offset);
      latestTime = time;
    }
    return text;
  };
}
