import type { ConsoleStyle } from "../../platform.js";
import type { LogEvent } from "../events/log-event.js";
import type { Answer, Receipt } from "./receipt.js";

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
  /** The framing of an event that cannot share a request with all others. Those that can share one get the same object. */
  framingFor?(event: LogEvent): Framing | undefined;
  /** The back end's own rules for its answer to a request of that many events. What it leaves out follows HTTP's. */
  readAnswer?(answer: Answer, events: number): Partial<Receipt> | undefined;
  /** Whether `format` reads `event.callSite`, which is costly to record. */
  readonly needsLocation?: boolean;
  /** Arguments for a console method, for a layout with colours. It must itself keep users' text from acting. */
  formatForConsole?(event: LogEvent, style: ConsoleStyle): unknown[];
}
