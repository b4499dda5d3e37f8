import type { Formatted } from "../../core/appending/layout.js";
import type { HttpResponse } from "../../platform.js";

export type HeaderValues = Readonly<Record<string, string>>;

export interface Parcel {
  readonly records: readonly Formatted[];
  /** The records, framed. */
  readonly body: Uint8Array;
  readonly contentType: string;
  /** The transport's own, as it gave them for these events' owner. Undefined until it has. */
  readonly headers?: HeaderValues;
  /** Whether the request should outlive the page. */
  readonly keepalive: boolean;
  /** Whether the page is being left, so that the request must be under way when `send` returns. */
  readonly isLast: boolean;
}

export interface Answer extends HttpResponse {
  /** Set by a transport that knows its limit, so that a 413 needs no proof. */
  readonly isFinal?: boolean;
}

export interface Exchange {
  readonly response: Promise<Answer>;
  readonly abort: () => void;
}

/** The way to one collector. */
export interface Transport {
  /** Asked before each request. A closing page can use only a result that needs no waiting for, or an earlier one. */
  headers?(): HeaderValues | Promise<HeaderValues>;
  send(parcel: Parcel): Exchange;
  /**
   * Gives a parcel to the browser as the page is left, by a way that says at once whether it had room, and never gives
   * an answer. Undefined if there is no such way.
   */
  handOver?(parcel: Parcel): boolean | undefined;
  /** Whether events that were handed over count as `unconfirmed`. Otherwise a page that comes back sends them again. */
  readonly needsNoReceipt?: boolean;
  /** Whether an event that is logged now would come back to be logged again. */
  isFedBack?(): boolean;
  /** Two transports with the same text here send under the same credentials. Undefined if that cannot be told. */
  readonly credentials?: string;
}
