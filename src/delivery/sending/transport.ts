import type { Formatted } from "../../core/appending/layout.js";
import type { Receipt } from "../../core/appending/receipt.js";

export type HeaderValues = Readonly<Record<string, string>>;

/** The runtime's AbortSignal, or what is mostly used of it in a program that lacks its type. */
export type Signal =
  typeof globalThis extends Record<"AbortSignal", { prototype: infer Instance }>
    ? Instance
    : { readonly aborted: boolean; addEventListener(type: "abort", listener: () => void): void };

/** The events of one request. */
export interface Batch {
  /** Each event, as the layout formatted it. */
  readonly records: readonly Formatted[];
  /** The records with the layout's header, separators and footer. Text is in UTF-8. */
  readonly body: ReturnType<Uint8Array["slice"]>;
  readonly contentType: string;
  /** What the transport's `headers` gave for these events' owner. Undefined until it has. */
  readonly headers?: HeaderValues;
  /** Whether the request should outlive the page, as `fetch`'s option of that name makes it. */
  readonly keepalive: boolean;
  /** Whether the page is being left, so that the request must be under way when `send` returns. */
  readonly isLast: boolean;
}

/** The way to one destination. Only `destination` and `send` are needed. */
export interface Transport {
  /** Names the queue, so it must be the same on every visit. Messages show it, with any URL cut down to its origin. */
  readonly destination: string;
  /** A rejection is no answer: the batch is sent again. `signal` aborts when the answer is no longer awaited. */
  send(batch: Batch, signal: Signal): Receipt | PromiseLike<Receipt>;
  /** Called when its appender has stopped and its last batch has ended. */
  close?(): void | PromiseLike<void>;
  /** The most events, and bytes of them, that the destination takes in one batch. They cap `batchSize` and `batchBytes`. */
  readonly maxEvents?: number;
  readonly maxBytes?: number;
  /** Asked before each request. If the owner changes meanwhile, nothing is sent. A closing page cannot await it. */
  headers?(): HeaderValues | PromiseLike<HeaderValues>;
  /** The same text means the same credentials, and lets a stored backlog follow a file that moves. Only a hash is stored. */
  readonly credentials?: string;
  /**
   * Leaves a batch with the browser as the page closes, by a way that never gives an answer. False if there was no room
   * for it, and undefined if there is no such way.
   */
  sendOnExit?(batch: Batch): boolean | undefined;
  /** Whether what `sendOnExit` took counts as `unconfirmed`. Otherwise a page that comes back sends it again. */
  readonly needsNoReceipt?: boolean;
  /** Whether an event that is logged now would come back to be logged again. It is then dropped, and counted. */
  isFedBack?(): boolean;
}
