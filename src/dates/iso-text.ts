let latestTime = NaN;
let latestText = "";

const digits = (number: number, count: number): string => `${10_000 + number}`.slice(-count);

function format(date: Date): string {
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return date.toISOString();
  const day = `${digits(year, 4)}-${digits(date.getUTCMonth() + 1, 2)}-${digits(date.getUTCDate(), 2)}`;
  const clock = `${digits(date.getUTCHours(), 2)}:${digits(date.getUTCMinutes(), 2)}:${digits(date.getUTCSeconds(), 2)}`;
  return `${day}T${clock}.${digits(date.getUTCMilliseconds(), 3)}Z`;
}

/** Gives what `toISOString` does. V8 loads the local time zone for the first call of that, though it has no use for it. */
export function isoText(time: number): string {
  if (time !== latestTime) {
    latestText = format(new Date(time));
    latestTime = time;
  }
  return latestText;
}
