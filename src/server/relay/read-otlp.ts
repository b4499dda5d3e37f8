import type { Value, Values } from "../../api/values/value.js";
import type { LogRecord } from "../../layouts/log-record.js";
import { randomId } from "../../platform.js";
import type { Json } from "./json-values.js";

/** Each covers four severity numbers, from 1 up. */
const SEVERITIES = ["TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL"];

const objectOf = (value: unknown): Json => Object(value) as Json;
const textOf = (value: unknown): string | undefined => (typeof value === "string" && value ? value : undefined);

function listIn(parent: unknown, key: string): Json[] {
  const list = objectOf(parent)[key] ?? [];
  if (!Array.isArray(list)) throw new TypeError(`OTLP's "${key}" is not a list`);
  return list.map(objectOf);
}

function valueOf(any: unknown): Value {
  const { stringValue, boolValue, intValue, doubleValue, bytesValue, arrayValue, kvlistValue } = objectOf(any);
  if (arrayValue) return listIn(arrayValue, "values").map(valueOf);
  if (kvlistValue) return entriesIn(kvlistValue, "values");
  if (typeof intValue === "string" && Number.isSafeInteger(Number(intValue))) return Number(intValue);
  return (stringValue ?? boolValue ?? intValue ?? doubleValue ?? bytesValue ?? null) as Value;
}

function entriesIn(parent: unknown, list: string): Values {
  return Object.fromEntries(listIn(parent, list).map(({ key, value }) => [textOf(key) ?? "", valueOf(value)]));
}

function timeOf({ timeUnixNano, observedTimeUnixNano }: Json): string {
  // Zero stands for unknown.
  const nanoseconds = [timeUnixNano, observedTimeUnixNano].find((time) => time && time !== "0");
  if (nanoseconds === undefined) return new Date().toISOString();
  const digits = typeof nanoseconds === "number" ? nanoseconds.toFixed() : (textOf(nanoseconds) ?? "");
  if (!/^\d{1,20}$/.test(digits)) throw new TypeError(`OTLP's "timeUnixNano" is not a count of nanoseconds`);
  return new Date(Number(digits.slice(0, -6))).toISOString();
}

function unlessEmpty(values: Values): Values | undefined {
  return Object.values(values).some((value) => value !== undefined) ? values : undefined;
}

function recordOf(entry: Json, logger: string, resource: Values): LogRecord {
  const {
    "log.record.uid": id,
    "exception.type": name,
    "exception.message": message,
    "exception.stacktrace": stack,
    "logferry.marker": marker,
    "thread.name": realm,
    ...fields
  } = entriesIn(entry, "attributes");
  const body = valueOf(entry.body) ?? "";
  const severity = typeof entry.severityNumber === "number" ? Math.ceil(entry.severityNumber / 4) : 0;
  const error = { name: textOf(name) ?? "Error", message: textOf(message) ?? "", stack: textOf(stack) };
  return {
    id: textOf(id) ?? randomId() + randomId(),
    time: timeOf(entry),
    level: textOf(entry.severityText) ?? SEVERITIES[severity - 1] ?? "INFO",
    logger,
    message: typeof body === "string" ? body : JSON.stringify(body),
    marker: textOf(marker),
    context: unlessEmpty({
      "service.name": resource["service.name"],
      "service.version": resource["service.version"],
      traceId: textOf(entry.traceId),
      spanId: textOf(entry.spanId),
    }),
    fields: unlessEmpty(fields),
    error: (name ?? message ?? stack) === undefined ? undefined : error,
    realm: textOf(realm),
  };
}

/**
 * The events of an OTLP request, given as its parsed JSON. One without `log.record.uid` gets an id of its own. It throws for
 * a request that is malformed, and for such a record unless there is `onBadRecord`.
 */
export function readOtlp(request: object, onBadRecord?: (cause: unknown) => void): LogRecord[] {
  return listIn(request, "resourceLogs").flatMap((resourceLogs) => {
    const resource = entriesIn(resourceLogs.resource, "attributes");
    return listIn(resourceLogs, "scopeLogs").flatMap((scopeLogs) => {
      const logger = textOf(objectOf(scopeLogs.scope).name) ?? "";
      return listIn(scopeLogs, "logRecords").flatMap((entry) => {
        try {
          return recordOf(entry, logger, resource);
        } catch (thrown) {
          if (!onBadRecord) throw thrown;
          onBadRecord(thrown);
          return [];
        }
      });
    });
  });
}
