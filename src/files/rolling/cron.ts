// Quartz's cron expressions, which Log4j uses: seconds come first, Sunday is 1, and a year may follow.

const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const WEEKDAYS = "SUN MON TUE WED THU FRI SAT".split(" ");
/** The 29th of February on a given weekday comes that seldom. */
const MAX_DAYS = 366 * 40;

function numberOf(text: string, min: number, max: number, names: readonly string[] = []): number {
  const number = names.includes(text) ? names.indexOf(text) + 1 : /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= min && number <= max) return number;
  throw new Error(`"${text}" is not a number from ${min} to ${max}`);
}

/** In order. A range may wrap round, as `FRI-MON` does. */
function valuesOf(field: string, min: number, max: number, names?: readonly string[]): number[] {
  const values = field.split(",").flatMap((item) => {
    const [range = "", step] = item.split("/");
    const isAll = /^[*?]?$/.test(range);
    const [first = min, last = isAll || step ? max : first] = isAll
      ? []
      : range.split("-").map((end) => numberOf(end, min, max, names));
    const span = max - min + 1;
    const all = Array.from(
      { length: ((last - first + span) % span) + 1 },
      (_, at) => min + ((first - min + at) % span),
    );
    return all.filter((_, at) => at % (step === undefined ? 1 : numberOf(step, 0, max + 1) || span) === 0);
  });
  return values.sort((a, b) => a - b);
}

type DayTest = (day: Date) => boolean;

const lastDateOf = (day: Date): number => new Date(day.getFullYear(), day.getMonth() + 1, 0).getDate();

/** `L` is the last day, `L-2` two before it, and `15W` the weekday of that month that is nearest to the 15th. */
function dateTest(field: string): DayTest {
  const [, isLast, before = 0, date, isWeekday] = /^(?:(L)(?:-(\d+))?|(\d+)(?=W))(W)?$/.exec(field) ?? [];
  if (!isLast && !date) {
    const dates = valuesOf(field, 1, 31);
    return (day) => dates.includes(day.getDate());
  }
  return (day) => {
    const last = lastDateOf(day);
    const wanted = isLast ? last - Number(before) : Number(date);
    const weekday = isWeekday ? new Date(day.getFullYear(), day.getMonth(), wanted).getDay() : -1;
    const shift = weekday === 6 ? (wanted > 1 ? -1 : 2) : weekday === 0 ? (wanted < last ? 1 : -2) : 0;
    return wanted <= last && day.getDate() === wanted + shift;
  };
}

/** `6L` is the month's last Friday, and `6#3` its third. */
function weekdayTest(field: string): DayTest {
  const [, name, which] = /^(\w+?)(?:L|#([1-5]))$/.exec(field) ?? [];
  const weekdays = valuesOf(name ?? (field === "L" ? "7" : field), 1, 7, WEEKDAYS);
  const isRightWeek: DayTest = (day) =>
    !name || (which ? Math.ceil(day.getDate() / 7) === Number(which) : day.getDate() + 7 > lastDateOf(day));
  return (day) => weekdays.includes(day.getDay() + 1) && isRightWeek(day);
}

/** Gives the first time of the schedule after a time, or with `-1` the last one up to it, in the device's zone. */
export type Schedule = (time: number, direction: 1 | -1) => number | undefined;

export function parseCron(expression: string): Schedule {
  const fields = expression.trim().toUpperCase().split(/\s+/);
  if (fields.length < 6 || fields.length > 7)
    throw new Error('it needs six fields, beginning with seconds, such as "0 0 0 * * ?"');
  const [second = "", minute = "", hour = "", date = "", month = "", weekday = "", year = "*"] = fields;
  const [seconds, minutes, hours] = [valuesOf(second, 0, 59), valuesOf(minute, 0, 59), valuesOf(hour, 0, 23)];
  const [months, years] = [valuesOf(month, 1, 12, MONTHS), valuesOf(year, 1970, 2199)];
  const tests = [dateTest(date), weekdayTest(weekday)];

  return (time, direction) => {
    const inOrder = (values: number[]): number[] => (direction > 0 ? values : [...values].reverse());
    const fits = (found: number): boolean => found > time === direction > 0;
    const start = new Date(time);
    for (let days = 0; days < MAX_DAYS; days++) {
      const at = (...clock: number[]): Date =>
        new Date(start.getFullYear(), start.getMonth(), start.getDate() + days * direction, ...clock);
      const day = at(12);
      if (
        !years.includes(day.getFullYear()) ||
        !months.includes(day.getMonth() + 1) ||
        !tests.every((test) => test(day))
      )
        continue;
      for (const h of inOrder(hours))
        for (const m of inOrder(minutes)) {
          const minuteAt = +at(h, m);
          const found = inOrder(seconds).find((s) => fits(minuteAt + s * 1000));
          if (found !== undefined) return minuteAt + found * 1000;
        }
    }
    return undefined;
  };
}
