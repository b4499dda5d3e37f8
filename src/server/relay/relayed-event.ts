import { escapeControls } from "../../api/escape-controls.js";
import { Level, levels } from "../../api/level.js";
import { knownMarkers, type Marker, NamedMarker, PRINTED } from "../../api/marker.js";
import type { ErrorRecord, Value, Values } from "../../api/values/value.js";
import type { Layout } from "../../core/appending/layout.js";
import type { LogEvent } from "../../core/events/log-event.js";
import type { CheckedRecord } from "./check-record.js";
import { isKnownAsText, learnIfText } from "./text-layouts.js";

const LINE_ENDS = /[\n\r\x85\u2028\u2029]/g;
const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r" };

const inOneLine = (text: string): string =>
  escapeControls(
    text.replace(LINE_ENDS, (end) => ESCAPES[end] ?? `\\u${end.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );

/** An error's frames keep their lines, since a layout indents each. */
function flattened(value: Value, isError = false): Value {
  if (typeof value === "string") return inOneLine(value);
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map((item: Value) => flattened(item, isError));
  const { message } = value as Values;
  const entryOf = ([key, member]: [string, Value]): [string, Value] => {
    if (!isError || key !== "stack" || typeof member !== "string" || typeof message !== "string")
      return [inOneLine(key), flattened(member, isError && (key === "cause" || key === "errors"))];
    const lines = member.replace(message, () => inOneLine(message)).split("\n");
    return [key, lines.map((line, at) => (at && !/^\s/.test(line) ? " " : "") + inOneLine(line)).join("\n")];
  };
  return Object.fromEntries(Object.entries(value as Values).map(entryOf));
}

const escaped = (event: LogEvent): LogEvent => ({
  ...event,
  id: inOneLine(event.id),
  message: inOneLine(event.message),
  context: flattened(event.context) as Values,
  contextStack: event.contextStack.map(inOneLine),
  fields: flattened(event.fields) as Values | undefined,
  error: flattened(event.error, true) as ErrorRecord | undefined,
  extra: flattened(event.extra) as Value[] | undefined,
  forText: undefined,
});

// eslint-disable-next-line no-control-regex -- finding control characters is the point
const CONTROL = /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029]/;

function hasControls(value: unknown): boolean {
  if (typeof value !== "object") return typeof value === "string" && CONTROL.test(value);
  for (const key in value) if (CONTROL.test(key) || hasControls((value as Values)[key])) return true;
  return false;
}

function forText(event: LogEvent, layout?: Layout): LogEvent {
  const isText = !layout || isKnownAsText(layout);
  if (isText !== undefined || !layout) return isText ? escaped(event) : event;
  // A layout may count its calls, so it is tried only once it matters.
  const { id, message, context, contextStack, fields, error, extra } = event;
  if (![id, message, context, contextStack, fields, error, extra].some(hasControls)) return event;
  const safe = escaped(event);
  return learnIfText(layout, safe) ? safe : event;
}

// A stranger's names are not added to the realm's levels and markers, which are kept for good.

/** One that this side has not defined keeps its name, and ranks with INFO. So does OFF, which no level would hold back. */
function levelOf(given: string): Level {
  const name = given.toUpperCase();
  const known = levels.get(name);
  return known?.origin && known !== Level.OFF
    ? known
    : Object.assign(Object.create(Level.INFO) as Level, { name: inOneLine(name) });
}

/** What a page has printed, this side's console has not. */
function markerOf(name: string | undefined): Marker | undefined {
  return !name || name === PRINTED ? undefined : (knownMarkers().get(name) ?? new NamedMarker(inOneLine(name)));
}

function isSame(one: Values, other: Values): boolean {
  for (const key in one) if (one[key] !== other[key]) return false;
  return Object.keys(one).length === Object.keys(other).length;
}

/** A back end may store `org.id` and `org_id` under one name. */
const asLabel = (key: string): string => key.replace(/[ -/:-@[-`{-~]/g, "_");

/** Puts `trusted` over a record's context. A run of records that have the same share the result, which layouts are quick with. */
export function contextMerger(trusted: Values): (own: Values | undefined) => Values {
  let latest = { own: {} as Values, merged: trusted };
  const taken = new Set(Object.keys(trusted).map(asLabel));
  return (own = {}) => {
    if (isSame(own, latest.own)) return latest.merged;
    const allowed = Object.entries(own).filter(([key]) => !taken.has(asLabel(key)));
    latest = { own, merged: { ...Object.fromEntries(allowed), ...trusted } };
    return latest.merged;
  };
}

const NO_STACK: readonly string[] = [];

/** With no template, nothing in its text can be taken for a placeholder. */
export function relayedEvent(record: CheckedRecord, context: Values): LogEvent {
  return {
    id: record.id,
    sequence: Number(record.id.slice(record.id.lastIndexOf("-") + 1)) || 0,
    time: record.time,
    level: levelOf(record.level),
    logger: inOneLine(record.logger),
    marker: markerOf(record.marker),
    message: record.message,
    fields: record.fields,
    error: record.error,
    extra: record.extra,
    context,
    contextStack: record.contextStack ?? NO_STACK,
    realm: record.realm && inOneLine(record.realm),
    forText,
  };
}
