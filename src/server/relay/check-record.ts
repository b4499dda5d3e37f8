// A record is input from a stranger. Only what has the right type gets past this file.
import type { ErrorRecord, Value, Values } from "../../api/values/value.js";
import type { LogRecord } from "../../layouts/log-record.js";
import { randomId } from "../../platform.js";
import { isObject, valueOf } from "./json-values.js";
import { inOwnShape } from "./other-layouts.js";

const MAX_NAME_LENGTH = 256;
/** The year 10000, from which a date's text has another form. */
const MAX_TIME = 253_402_300_800_000;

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

/** A record whose time is known to be one that can be written. */
export type CheckedRecord = Omit<LogRecord, "time"> & { readonly time: number };

/** Throws if it is not a record. Only the message is needed, so that any program can send one. */
export function checkRecord(item: unknown, receivedAt: number): CheckedRecord {
  if (!isObject(item)) throw new TypeError(item === undefined ? "it is not JSON" : "it is not an object");
  const given = inOwnShape(item);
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
