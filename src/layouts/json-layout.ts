import type { Marker } from "../api/marker.js";
import { type ErrorRecord, isErrorRecord, type Value, type Values } from "../api/values/value.js";
import type { Framing, Layout } from "../core/appending/layout.js";
import type { LogEvent } from "../core/events/log-event.js";
import { realmName } from "../platform.js";
import { definePlugin, type Outputs } from "../plugins/define-plugin.js";
import { booleanOption, stringOption } from "../plugins/option.js";
import { pairsOption, valuesFor } from "../plugins/structure-options.js";
import { unlessEmpty } from "./log-record.js";
import { callerOf, describeError, type Frame, framesOf } from "./stack-trace.js";

const options = {
  /** No line ends or indentation. */
  compact: booleanOption(false),
  /** Ends each event with a line end even when compact. */
  eventEol: booleanOption(false),
  /** The line end after each event, in place of CR LF. */
  endOfLine: stringOption(),
  /** Makes a Writer's output one array. A request's body is an array or JSON lines in any case. */
  complete: booleanOption(false),
  /** Adds the context data, as `contextMap`. */
  properties: booleanOption(false),
  /** Writes `contextMap` as a list of keys and values. */
  propertiesAsList: booleanOption(false),
  /** Adds the call's location, as `source`. */
  locationInfo: booleanOption(false),
  /** Adds the error's frames. */
  includeStacktrace: booleanOption(true),
  /** Writes the frames as one string. */
  stacktraceAsString: booleanOption(false),
  /** Writes `timeMillis` in place of `instant`. */
  includeTimeMillis: booleanOption(false),
  /** Ends each event with a NUL. */
  includeNullDelimiter: booleanOption(false),
  /** Writes a MapMessage as an object. */
  objectMessageAsJsonObject: booleanOption(false),
  /** Further members of each event. A value may be `$${…}`, or in code a function of the event. */
  pairs: pairsOption(),
};

type Options = Outputs<typeof options>;

const markerOf = ({ name, parents }: Marker): Values => ({ name, parents: unlessEmpty(parents.map(markerOf)) });

const sourceOf = (frame: Frame): Values => ({
  class: frame.className,
  method: frame.method,
  file: frame.file,
  line: frame.line,
});

function thrownOf(error: ErrorRecord, given: Options): Values {
  const trace = given.stacktraceAsString ? describeError(error).join("\n") : framesOf(error).map(sourceOf);
  return {
    localizedMessage: error.message,
    message: error.message,
    name: error.name,
    cause: isErrorRecord(error.cause) ? thrownOf(error.cause, given) : undefined,
    extendedStackTrace: given.includeStacktrace ? trace : undefined,
  };
}

function shapeOf(event: LogEvent, given: Options): Values {
  const { time } = event;
  const context = Object.entries(event.context).sort(([a], [b]) => (a < b ? -1 : 1));
  const contextMap = given.propertiesAsList
    ? context.map(([key, value]) => ({ key, value }))
    : Object.fromEntries(context);
  const caller = given.locationInfo ? callerOf(event) : undefined;
  const objectMessage = given.objectMessageAsJsonObject && event.template === undefined ? event.fields : undefined;
  const epochSecond = Math.floor(time / 1000);
  return {
    ...(given.includeTimeMillis
      ? { timeMillis: time }
      : { instant: { epochSecond, nanoOfSecond: (time - epochSecond * 1000) * 1e6 } }),
    thread: event.realm ?? realmName(),
    level: event.level.name,
    loggerName: event.logger,
    marker: event.marker && markerOf(event.marker),
    message: objectMessage ?? event.message,
    thrown: event.error && thrownOf(event.error, given),
    contextStack: unlessEmpty(event.contextStack),
    endOfBatch: !!event.endOfBatch,
    contextMap: given.properties ? contextMap : undefined,
    source: caller && sourceOf(caller),
    id: event.id,
    fields: objectMessage ? undefined : unlessEmpty(event.fields),
    extra: event.extra,
    ...valuesFor(given.pairs, event),
  };
}

/** Spaced as Log4j spaces it, for tools that read its files line by line. */
function spaced(value: Value, indent = "\n"): string {
  if (typeof value !== "object" || !value) return JSON.stringify(value ?? null);
  if (Array.isArray(value))
    return value.length ? `[ ${value.map((item: Value) => spaced(item, indent)).join(", ")} ]` : "[ ]";
  const members = Object.entries(value as Values)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${indent}  ${JSON.stringify(key)} : ${spaced(member, `${indent}  `)}`);
  return members.length ? `{${members.join(",")}${indent}}` : "{ }";
}

/** JSON in the shape of Log4j's JsonLayout, with the event's `id`, `fields` and `extra` added. */
export const jsonLayout = definePlugin({
  name: "JsonLayout",
  category: "layout",
  options,
  create(given): Layout<string> {
    const lineEnd = given.endOfLine ?? (given.compact && !given.eventEol ? "" : "\r\n");
    const end = lineEnd + (given.includeNullDelimiter ? "\0" : "");
    const array: Framing = {
      contentType: "application/json",
      header: `[${lineEnd}`,
      separator: ",",
      footer: `]${lineEnd}`,
    };
    const isLines = !given.complete && given.compact && end;
    return {
      ...(given.complete && array),
      // A request's body is always something that a collector can parse.
      batchFraming: isLines ? { contentType: "application/x-ndjson" } : array,
      needsLocation: given.locationInfo,
      format: (event) => (given.compact ? JSON.stringify : spaced)(shapeOf(event, given)) + end,
    };
  },
});
