import type { Level } from "../../api/level.js";
import type { Marker } from "../../api/marker.js";
import type { ErrorRecord, Value, Values } from "../../api/values/value.js";

/** One logged event. It holds copies of the caller's values, so it can be kept. To change one, copy it. */
export interface LogEvent {
  /** A random prefix for the realm, then `sequence`. */
  readonly id: string;
  readonly sequence: number;
  /** `Date.now()` at the call. */
  readonly time: number;
  readonly level: Level;
  /** The logger's name. */
  readonly logger: string;
  readonly marker?: Marker;
  /** The text, with its arguments put in. */
  readonly message: string;
  readonly template?: string;
  readonly parameters?: readonly Value[];
  readonly fields?: Values;
  readonly error?: ErrorRecord;
  /** The caller's own Error, for consoles that can map its stack. Unlike `error`, it may have changed since. */
  readonly thrown?: unknown;
  /** Arguments that were neither used by the message, nor fields, nor the error. */
  readonly extra?: readonly Value[];
  readonly structuredData?: { readonly id: string; readonly type: string };
  /** ThreadContext's data, and what `with` added. */
  readonly context: Values;
  readonly contextStack: readonly string[];
  /** The name of the page, frame or worker that logged, on an event that was forwarded from there. */
  readonly realm?: string;
  /** The stack trace of the call, present only when a layout asks for a location. */
  readonly callSite?: string;
  /** Set on the last event of each run that an asynchronous logger or appender passes on. */
  readonly endOfBatch?: boolean;
  /** On an event that was held for a configuration: the page's path and the active span at the call, for an AutoContext. */
  readonly moment?: { readonly path?: string; readonly traceId?: string; readonly spanId?: string };
  /**
   * On a relayed event: gives it with its line ends escaped, unless `layout` escapes them itself. An appender that has a
   * `layout` gets that result already. One that writes plain text without a layout calls `event.forText?.(event)`.
   */
  readonly forText?: (event: LogEvent, layout?: { format(event: LogEvent): string | Uint8Array }) => LogEvent;
  /** Set if an earlier visit logged it and the loader kept it. Whoever is signed in now may not be its owner. */
  readonly isRecovered?: boolean;
}

/** Makes the events that go on to loggers and appenders. */
export interface LogEventFactory {
  /** Receives the event as the library would build it. */
  createEvent(standard: LogEvent): LogEvent;
}

/** Changes events, for a Rewrite appender or for a whole configuration. */
export interface RewritePolicy {
  /** Returns the event, or a changed copy. */
  rewrite(event: LogEvent): LogEvent;
}

/** Decides the context data of every event. */
export interface ContextDataInjector {
  /** Receives ThreadContext's data with what `with` added. */
  inject(standard: Readonly<Record<string, unknown>>): object;
}
