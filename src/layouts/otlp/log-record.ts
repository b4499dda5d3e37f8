import type { Value, Values } from "../../api/values/value.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { hasOwnSite } from "../../platform.js";
import { describeError } from "../stack-trace.js";

/** Context entries that a log record has members for, with the number of hex digits in each. */
const TRACE_DIGITS = { traceId: 32, spanId: 16, traceFlags: 2 };

function anyValueOf(value: Value): object {
  if (typeof value === "string") return { stringValue: value };
  if (typeof value === "boolean") return { boolValue: value };
  if (typeof value === "number")
    return Number.isSafeInteger(value) ? { intValue: String(value) } : { doubleValue: value };
  if (Array.isArray(value)) return { arrayValue: { values: value.map(anyValueOf) } };
  return value ? { kvlistValue: { values: attributesOf(value as Values) } } : {};
}

/** Values as OTLP's list of typed attributes. */
export function attributesOf(values: Values): object[] {
  return Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : { key, value: anyValueOf(value) },
  );
}

/** The standard levels are 100 apart and OTLP's are 4 apart, so a custom level falls between its neighbours. */
function severityOf(intLevel: number): number {
  return Math.min(24, Math.max(1, Math.floor(25 - intLevel / 25)));
}

function splitContext(context: Values): { trace: Partial<Record<keyof typeof TRACE_DIGITS, string>>; rest: Values } {
  const isTracePart = ([key, value]: [string, Value]): boolean =>
    Object.hasOwn(TRACE_DIGITS, key) &&
    typeof value === "string" &&
    value.length === TRACE_DIGITS[key as keyof typeof TRACE_DIGITS] &&
    /^[\da-f]+$/i.test(value);
  const entries = Object.entries(context);
  return {
    trace: Object.fromEntries(entries.filter(isTracePart)),
    rest: Object.fromEntries(entries.filter((entry) => !isTracePart(entry))),
  };
}

/** An event as OTLP's LogRecord. */
export function logRecordOf(event: LogEvent): object {
  const { trace, rest } = splitContext(event.context);
  const { error, contextStack } = event;
  const time = String(BigInt(Math.max(0, Math.floor(event.time))) * 1_000_000n);
  const own = {
    "log.record.uid": event.id,
    "exception.type": error?.name,
    "exception.message": error?.message,
    "exception.stacktrace": error && describeError(error).join("\n"),
    "thread.name": event.realm,
    "logferry.marker": event.marker?.name,
    "logferry.context_stack": contextStack.length ? contextStack : undefined,
    "logferry.extra": event.extra,
  };
  const present = Object.entries(own).filter(([, value]) => value !== undefined);
  // A relay vouches for some of the context, which a client's fields must not replace.
  const data = !hasOwnSite && rest["logferry.relayed"] ? { ...event.fields, ...rest } : { ...rest, ...event.fields };
  return {
    timeUnixNano: time,
    observedTimeUnixNano: time,
    severityNumber: severityOf(event.level.intLevel),
    severityText: event.level.name,
    body: { stringValue: event.message },
    attributes: attributesOf({ ...data, ...Object.fromEntries(present) }),
    traceId: trace.traceId?.toLowerCase(),
    spanId: trace.spanId?.toLowerCase(),
    flags: trace.traceFlags === undefined ? undefined : parseInt(trace.traceFlags, 16),
  };
}
