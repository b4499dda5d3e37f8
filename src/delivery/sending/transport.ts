import type { Formatted } from "../../core/appending/layout.js";
import type { HttpResponse } from "../../platform.js";

export interface Parcel {
  readonly records: readonly Formatted[];
  /** The records, framed. */
  readonly body: Uint8Array;
  readonly contentType: string;
  /** Whether the request should outlive the page. */
  readonly keepalive: boolean;
  /** Whether the page is being left, so that the request must be under way when `send` returns. */
  readonly isLast: boolean;
}

export interface Exchange {
  readonly response: Promise<HttpResponse>;
  readonly abort: () => void;
}

/** The way to one collector. */
export interface Transport {
  /** Gets whatever `send` needs and cannot wait for, such as a token. */
  prepare?(): Promise<void>;
  send(parcel: Parcel): Exchange;
}
