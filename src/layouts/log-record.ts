import type { ErrorRecord, Value, Values } from "../api/values/value.js";
import type { LogEvent } from "../core/events/log-event.js";
import { isoText } from "../dates/iso-text.js";
import { isProcess } from "../platform.js";

/** An event as JsonLinesLayout writes it. Absent parts are left out. */
export interface LogRecord {
  readonly id: string;
  /** ISO 8601, in UTC. */
  readonly time: string;
  readonly level: string;
  readonly logger: string;
  readonly message: string;
  readonly marker?: string;
  readonly context?: Values;
  readonly contextStack?: readonly string[];
  readonly fields?: Values;
  readonly error?: ErrorRecord;
  readonly extra?: readonly Value[];
  readonly realm?: string;
}

/** The object, if it has any value that is defined. */
export function unlessEmpty<T extends object>(values: T | undefined): T | undefined {
  for (const key in values) if (values[key] !== undefined) return values;
  return undefined;
}

/** An event as JsonLinesLayout writes it, before it becomes text. */
export function toRecord(event: LogEvent): LogRecord {
  return {
    id: event.id,
    time: isProcess ? isoText(event.time) : new Date(event.time).toISOString(),
    level: event.level.name,
    logger: event.logger,
    message: event.message,
    marker: event.marker?.name,
    context: unlessEmpty(event.context),
    contextStack: unlessEmpty(event.contextStack),
    fields: unlessEmpty(event.fields),
    error: event.error,
    extra: event.extra,
    realm: event.realm,
  };
}
