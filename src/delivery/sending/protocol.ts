import type { Framing, Layout } from "../../core/appending/layout.js";
import type { LogEvent } from "../../core/events/log-event.js";
import type { HttpResponse } from "../../platform.js";

/** The rules of a collector's own protocol, where they differ from plain HTTP's. */
export interface Protocol {
  /** Whether a request that was answered with that error status must not be sent again. */
  isFinal(status: number): boolean;
  /** Whether a 2xx answer is no receipt, and all of its request must be sent again. */
  asksAgain?(answer: HttpResponse, events: number): boolean;
  /** Whether what a 2xx answer refuses is no fault of the records. A relay then leaves them with its clients. */
  isOwnFault?(answer: HttpResponse): boolean;
  /** The cause that an error's body gives. */
  reasonIn(answer: HttpResponse): string | undefined;
  /** What the body of a 2xx answer says was refused all the same. */
  refusalIn(answer: HttpResponse): { readonly events: number; readonly reason: string } | undefined;
}

/** A layout that is the encoding of such a protocol. */
export interface ProtocolLayout extends Layout {
  readonly protocol?: Protocol;
  /** For an event that cannot share a request with all others. Those that can share one get the same object. */
  framingFor?(event: LogEvent): Framing | undefined;
}
