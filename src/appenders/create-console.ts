import { consoleArguments } from "../api/escape-controls.js";
import { Level } from "../api/level.js";
import { PRINTED } from "../api/marker.js";
import { snapshot } from "../api/values/snapshot.js";
import { type Appender, NO_COUNTS } from "../core/appending/appender.js";
import type { Formatted, Layout } from "../core/appending/layout.js";
import type { LogEvent } from "../core/events/log-event.js";
import { toRecord, unlessEmpty } from "../layouts/log-record.js";
import {
  type ConsoleMethod,
  consoleBacklog,
  consoleStyle,
  drainConsole,
  hasIndexedConsole,
  hasInspector,
  hasStandardStreams,
  unabridged,
  writeConsole,
} from "../platform.js";

function methodFor(level: Level): ConsoleMethod {
  if (level.isAtLeast(Level.WARN)) return level.isAtLeast(Level.ERROR) ? "error" : "warn";
  return level.isAtLeast(Level.INFO) ? "info" : "debug";
}

function asLine(output: Formatted): unknown[] {
  return typeof output === "string" ? consoleArguments(output.replace(/\r?\n$/, ""), []) : [output];
}

/** Objects go to the console as objects, where they can be opened. */
function defaultArguments(event: LogEvent): unknown[] {
  if (hasIndexedConsole) return [unabridged(JSON.parse(JSON.stringify(toRecord(event))))];
  const date = new Date(event.time);
  const time = new Date(event.time - date.getTimezoneOffset() * 60_000).toISOString().slice(11, 23);
  const line = `${time} ${event.level.name.padEnd(5)} ${event.logger && `${event.logger} - `}${event.message}`;
  const data = [unlessEmpty(event.fields), unlessEmpty(event.context), ...(event.extra ?? [])];
  const values = [...data.map(unabridged), errorArgument(event)];
  return consoleArguments(
    line,
    values.filter((value) => value !== undefined),
  );
}

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

/** A browser maps a real Error's stack to the sources, so that is shown wherever it is safe and still true. */
function errorArgument({ error, thrown }: LogEvent): unknown {
  if (!error || !thrown) return unabridged(error);
  const json = JSON.stringify(error);
  const hasChanged = json !== JSON.stringify(snapshot(thrown));
  // A terminal would obey what its message says.
  const hasControls = /\\(u00[01]|[bfr])|[\x7f-\x9f]/.test(json.replaceAll("\\\\", ""));
  // It would also print a client's internals, and abridge the rest.
  const suitsText = (): boolean =>
    !hasControls && !("cause" in error) && !Object.values({ ...error, ...thrown }).some(isObject);
  return hasChanged || json.includes("[Unreadable: ") || !(hasInspector || suitsText()) ? unabridged(error) : thrown;
}

/** Several appenders may write to the same streams, and only one of them reports on those. */
let reporter: Appender | undefined;

export function createConsole({ layout, target: stream }: { layout?: Layout; target?: string }): Appender {
  const write = (level: Level, args: (method: ConsoleMethod) => unknown[]): void => {
    const method = hasStandardStreams && stream ? (stream === "SYSTEM_ERR" ? "error" : "info") : methodFor(level);
    writeConsole(method, args(method));
  };
  const writeFraming = (text: string | undefined): void => {
    if (text) write(Level.INFO, () => asLine(text));
  };
  const appender: Appender = {
    layout,
    start() {
      if (hasStandardStreams) reporter = appender;
      writeFraming(layout?.header);
    },
    append(event) {
      if (event.marker?.name === PRINTED) return;
      write(event.level, (method) =>
        layout
          ? (layout.formatForConsole?.(event, consoleStyle(method)) ?? asLine(layout.format(event)))
          : defaultArguments(hasStandardStreams ? (event.forText?.(event) ?? event) : event),
      );
    },
    stop() {
      writeFraming(layout?.footer);
      return hasStandardStreams ? drainConsole() : undefined;
    },
  };
  if (!hasStandardStreams) return appender;
  return Object.assign(appender, {
    flush: drainConsole,
    getCounts: () => ({ ...NO_COUNTS, ...(reporter === appender && consoleBacklog()) }),
  });
}
