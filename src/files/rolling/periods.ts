import type { FilePattern } from "../../plugins/rolling-plugins.js";

const MINUTE_MS = 60_000;

/** The letters of a date pattern for each of a date's fields, from the year down. */
const LETTERS = ["yY", "M", "DdFEu", "HhKka", "m", "s", "Sn"];
const DAY = 2;

/** The finest unit of a pattern's dates, as a field and a number of that field. Undefined if it has no date. */
export function unitOf({ dateFormats }: FilePattern): { field: number; size: number } | undefined {
  // A format's name, such as ISO8601, has milliseconds.
  const letters = dateFormats
    .map((date) => (/^[A-Z\d_]{4,}$/.test(date) && /[BCIOPTU]/.test(date) ? "S" : date.replace(/'[^']*'/g, "")))
    .join();
  const field = LETTERS.map((some) => new RegExp(`[${some}]`).test(letters)).lastIndexOf(true);
  if (field < DAY && /w/i.test(letters)) return { field: DAY, size: 7 };
  return field < 0 ? undefined : { field, size: 1 };
}

/** The start of the unit that is `steps` after the one that has `time`. `steps` may depend on that unit's number. */
function shifted(pattern: FilePattern, time: number, steps: (number: number) => number): number {
  const { field, size } = unitOf(pattern) ?? { field: 0, size: 1 };
  const offset = pattern.offsetAt(time) * MINUTE_MS;
  const local = new Date(time + offset);
  const fields = [
    local.getUTCFullYear(),
    local.getUTCMonth(),
    local.getUTCDate(),
    local.getUTCHours(),
    local.getUTCMinutes(),
    local.getUTCSeconds(),
    local.getUTCMilliseconds(),
  ].slice(0, field + 1);
  const dayOfYear = Math.floor((+local - Date.UTC(local.getUTCFullYear(), 0)) / 86_400_000) + 1;
  const value = fields[field] ?? 0;
  // Weeks begin on Sunday.
  fields[field] =
    value - (size > 1 ? local.getUTCDay() : 0) + size * steps(field === DAY ? Math.ceil(dayOfYear / size) : value);
  const wall = Date.UTC(...(fields as [number]));
  // A day may have 23 or 25 hours, but an hour is always one.
  return (
    wall - (field > DAY ? offset : pattern.offsetAt(wall - pattern.offsetAt(wall - offset) * MINUTE_MS) * MINUTE_MS)
  );
}

export const periodStart = (pattern: FilePattern, time: number): number => shifted(pattern, time, () => 0);

/** As in Log4j, a period of several units is named after its last. */
export function periodOf(
  pattern: FilePattern,
  time: number,
  interval: number,
  modulate: boolean,
): { end: number; archiveTime: number } {
  const steps = (number: number): number => interval - (modulate ? number % interval : 0);
  const end = Math.max(shifted(pattern, time, steps), time + 1);
  return {
    end,
    archiveTime:
      interval > 1
        ? Math.max(
            time,
            shifted(pattern, time, (number) => steps(number) - 1),
          )
        : time,
  };
}
