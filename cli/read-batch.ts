import type { LogRecord } from "logferry";
import { readOtlp } from "logferry/relay";
import { Refusal } from "./refusal.js";

const REQUIRED = ["id", "time", "level", "logger", "message"];
const MAX_DEPTH = 200;

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || !value) return false;
  return depth > MAX_DEPTH || Object.values(value).some((member) => isTooDeep(member, depth + 1));
}

/** Undefined if it is not JSON. */
function parse(text: string): Record<string, unknown> | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  // Printing it would overflow the stack.
  if (isTooDeep(value)) throw new Refusal(400, `the body is nested more than ${MAX_DEPTH} deep`);
  return Object(value) as Record<string, unknown>;
}

function recordOf(line: string, number: number): LogRecord {
  const value = parse(line);
  const lacking = REQUIRED.find((key) => typeof value?.[key] !== "string");
  if (!lacking) return value as unknown as LogRecord;
  const cause = value ? `has no text named "${lacking}"` : "is not JSON";
  throw new Refusal(400, `line ${number} ${cause}. Use JsonLinesLayout or OtlpLayout`);
}

export function recordsOfOtlp(request: object): LogRecord[] {
  try {
    return readOtlp(request);
  } catch (thrown) {
    throw new Refusal(400, (thrown as Error).message);
  }
}

/** The events in a body. Its content tells the format, since a beacon calls everything `text/plain`. */
export function readBatch(body: string): { records: LogRecord[]; isOtlp: boolean } {
  const whole = parse(body);
  if (whole && "resourceLogs" in whole) return { records: recordsOfOtlp(whole), isOtlp: true };
  return {
    records: body.split("\n").flatMap((line, at) => (line.trim() ? recordOf(line, at + 1) : [])),
    isOtlp: false,
  };
}
