// A record is input from a stranger. Only what has the right type gets past this file.
import { snapshot } from "../../api/values/snapshot.js";
import { type ErrorRecord, pairsToText, type Value, type Values } from "../../api/values/value.js";
import type { LogRecord } from "../../layouts/log-record.js";
import { randomId } from "../../platform.js";

type Json = Readonly<Record<string, unknown>>;

const MAX_NAME_LENGTH = 256;
const MAX_DEPTH = 32;
/** The year 10000, from which a date's text has another form. */
const MAX_TIME = 253_402_300_800_000;

const isObject = (value: unknown): value is Json => typeof value === "object" && !!value && !Array.isArray(value);
const listOf = (value: unknown): unknown[] | undefined => (Array.isArray(value) ? value : undefined);

function isOrdinary(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || !value) return typeof value !== "number" || Number.isFinite(value);
  if (depth > MAX_DEPTH) return false;
  for (const key in value) if (!isOrdinary((value as Json)[key], depth + 1)) return false;
  return true;
}

/** Parsed JSON needs no copy, unless it is too deep for a layout or has a number that JSON cannot write. */
const valueOf = (value: unknown): Value => (isOrdinary(value, 0) ? (value as Value) : snapshot(value));

function check<T>(value: T, isRight: boolean, name: string): T | undefined {
  if (value === undefined || value === null) return undefined;
  if (!isRight) throw new TypeError(`its ${name} is of the wrong type, or too long`);
  return value;
}

const nameOf = (value: unknown, name: string): string | undefined =>
  check(value, typeof value === "string" && value.length <= MAX_NAME_LENGTH, name) as string | undefined;
const valuesOf = (value: unknown, name: string): Values | undefined =>
  valueOf(check(value, isObject(value), name)) as Values | undefined;
const itemsOf = (value: unknown, name: string): Value[] | undefined =>
  valueOf(check(value, Array.isArray(value), name)) as Value[] | undefined;

function errorOf(value: Value): Value {
  if (!isObject(value)) return value;
  const { name, message, stack, cause, errors } = value;
  if (typeof name !== "string" || typeof message !== "string") return value;
  return {
    ...value,
    // JSON leaves out a stack that is undefined, and an error is known by having that key.
    stack: typeof stack === "string" ? stack : undefined,
    ...(cause !== undefined && { cause: errorOf(cause) }),
    ...(Array.isArray(errors) && { errors: errors.map(errorOf) }),
  };
}

function errorOfThrown(thrown: unknown, depth = 0): Json | undefined {
  if (!isObject(thrown) || depth > MAX_DEPTH) return undefined;
  const { name, message, cause, extendedStackTrace: trace } = thrown;
  const frames = listOf(trace)
    ?.filter(isObject)
    .map(({ method, file, line }) => `    at ${[method].join()} (${[file, line].join(":")})`);
  return { name, message, stack: frames?.join("\n") ?? trace, cause: errorOfThrown(cause, depth + 1) };
}

/** JsonLayout's shape, in JsonLinesLayout's. */
function fromJsonLayout({ instant, timeMillis, message, marker, contextMap, ...rest }: Json): Json {
  const { epochSecond, nanoOfSecond } = Object(instant) as Json;
  const pairs = listOf(contextMap)?.filter(isObject);
  const fields = isObject(message) ? (valueOf(message) as Values) : undefined;
  return {
    ...rest,
    time:
      timeMillis ??
      (typeof epochSecond === "number" ? epochSecond * 1000 + (Number(nanoOfSecond) || 0) / 1e6 : undefined),
    logger: rest.loggerName,
    message: fields ? pairsToText(fields) : message,
    fields: fields ?? rest.fields,
    marker: isObject(marker) ? marker.name : marker,
    context: pairs ? Object.fromEntries(pairs.map(({ key, value }) => [[key].join(), value])) : contextMap,
    error: errorOfThrown(rest.thrown),
    realm: rest.thread,
  };
}

/** A record whose time is known to be one that can be written. */
export type CheckedRecord = Omit<LogRecord, "time"> & { readonly time: number };

/** Throws if it is not a record. Only the message is needed, so that any program can send one. */
export function checkRecord(item: unknown, receivedAt: number): CheckedRecord {
  if (!isObject(item)) throw new TypeError(item === undefined ? "it is not JSON" : "it is not an object");
  const given = "loggerName" in item ? fromJsonLayout(item) : item;
  const { message, time: written = receivedAt } = given;
  if (typeof message !== "string") throw new TypeError('it has no text named "message"');
  const time = typeof written === "string" ? Date.parse(written) : typeof written === "number" ? written : NaN;
  if (Number.isNaN(time)) throw new TypeError("its time is not a date");
  const error = errorOf(valuesOf(given.error, "error")) as ErrorRecord | undefined;
  const id = nameOf(given.id, "id") ?? "";
  return {
    id: id || randomId() + randomId(),
    time: time >= 0 && time < MAX_TIME ? Math.floor(time) : receivedAt,
    level: nameOf(given.level, "level") ?? "INFO",
    logger: nameOf(given.logger, "logger") ?? "",
    message,
    marker: nameOf(given.marker, "marker"),
    context: valuesOf(given.context, "context"),
    contextStack: itemsOf(given.contextStack, "contextStack")?.filter((label) => typeof label === "string"),
    fields: valuesOf(given.fields, "fields"),
    error: check(error, typeof error?.name === "string" && typeof error.message === "string", "error"),
    extra: itemsOf(given.extra, "extra"),
    realm: nameOf(given.realm, "realm"),
  };
}
