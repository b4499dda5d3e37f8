/** What a destination says of the events that it was given. */
export interface Receipt {
  /**
   * - `delivered`: it has them, and they leave the queue.
   * - `retry`: not now, and the events are not the cause.
   * - `refused`: one of them may be the cause. Smaller batches find it, and it alone is dropped.
   * - `too-large`: they are sent again in smaller batches.
   */
  readonly outcome: "delivered" | "retry" | "refused" | "too-large";
  /** How long to send nothing after a failure, up to an hour: milliseconds, or the text of a `Retry-After` header. */
  readonly retryAfter?: number | string | null;
  /** The cause in words, for `lastError` and the status logger. It must hold no secret. */
  readonly reason?: string;
  /** With `delivered`: how many of the events were refused all the same. They count as dropped. */
  readonly refused?: number;
  /** With `delivered`: they were sent by a way that gives no answer. They count as `unconfirmed`. */
  readonly isUnconfirmed?: boolean;
  /** Needs no proof. With `refused`, the whole batch is dropped. With `too-large`, a single event is. */
  readonly isFinal?: boolean;
  /** The HTTP status of a refusal. A relay blames its back end, and not the events, unless it is 400, 413 or 422. */
  readonly status?: number;
}

/** A collector's answer over HTTP. */
export interface Answer {
  readonly status: number;
  /** Absent, as `bytes` is, if it could not be read or is over 8 MB. */
  readonly body?: string;
  readonly bytes?: Uint8Array;
}

/** Given to `append` while the caller of `withReceipt` waits. Events that may share a batch get the same object. */
export interface ReceiptRequest {
  /** How long the caller waits, from now. */
  readonly timeoutMs: number;
  /** Set before the next microtask if the call has failed elsewhere, so that nothing need be sent. */
  readonly isCancelled: boolean;
  /** Vouches for the event that is being appended. Call it before `append` returns. Events may share one promise. */
  answer(receipt: Receipt | PromiseLike<Receipt>): void;
}
