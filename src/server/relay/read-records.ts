import { reasonOf } from "../../api/status.js";
import { readOtlp } from "./read-otlp.js";
import { Refusal } from "./refusal.js";

/** What a body holds. An item may be anything at all, and is undefined where it could not be read. */
export interface Items {
  readonly items: readonly unknown[];
  readonly isOtlp?: boolean;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readOtlpItems(request: object, tooMany: () => Refusal, maxRecords: number): Items {
  const bad: undefined[] = [];
  try {
    const records = readOtlp(request, () => {
      if (bad.push(undefined) > maxRecords) throw tooMany();
    });
    return { items: [...records, ...bad], isOtlp: true };
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : new Refusal(400, reasonOf(thrown));
  }
}

/** The content tells the format, since a beacon calls everything `text/plain`. */
export function readItems(body: string, maxRecords: number): Items {
  const tooMany = (): Refusal => new Refusal(413, `the body has more than the limit of ${maxRecords} records`);
  // For NDJSON this fails at the end of the first line.
  const whole = parse(body);
  let read: Items;
  if (Array.isArray(whole)) read = { items: whole };
  else if (whole !== undefined)
    read = "resourceLogs" in Object(whole) ? readOtlpItems(whole as object, tooMany, maxRecords) : { items: [whole] };
  else {
    const lines: string[] = [];
    for (const [line] of body.matchAll(/\S[^\n]*/g)) if (lines.push(line) > maxRecords) throw tooMany();
    read = { items: lines.map(parse) };
  }
  if (read.items.length > maxRecords) throw tooMany();
  return read;
}
