import type { ConsoleStyle } from "../../platform.js";
import type { LogEvent } from "../events/log-event.js";

/** One event, formatted. */
export type Formatted = string | Uint8Array;

/** How formatted events are joined into the body of a request. */
export interface Framing {
  readonly contentType?: string;
  readonly header?: string;
  readonly separator?: string;
  readonly footer?: string;
}

/** Turns an event into text or bytes. */
export interface Layout<Output extends Formatted = Formatted> extends Framing {
  format(event: LogEvent): Output;
  /** How to frame a request, if not as a stream of events is framed. */
  readonly batchFraming?: Framing;
  /** Whether `format` reads `event.callSite`, which is costly to record. */
  readonly needsLocation?: boolean;
  /** Arguments for a console method, for a layout with colours. It must itself keep users' text from acting. */
  formatForConsole?(event: LogEvent, style: ConsoleStyle): unknown[];
}
