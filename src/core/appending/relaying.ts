import { shared } from "../../api/shared-state.js";
import type { LogEvent } from "../events/log-event.js";
import type { Appender, OnFailure } from "./appender.js";

/** Learns what becomes of the events of one request to a relay. */
export interface Receipts {
  /** Offered what a delivering appender would queue. True if it sees to the event itself. */
  take(outlet: object, event: LogEvent, onFailure: OnFailure | undefined, manager: { resume(): void }): boolean;
  /** Told that an appender has taken an event, or has thrown for it. A Failover's next appender may yet take it. */
  note(appender: Appender, failure?: { readonly thrown: unknown; readonly hasFailover: boolean }): void;
  /** Told that an appender has put an event in its file, and so needs no flush. */
  noteWritten(appender: Appender): void;
  /** Told of an appender's promise for one event. */
  expect(appending: PromiseLike<unknown>): void;
}

/** `current` is set only while a relay logs, which it does without awaiting. */
export const relaying = shared("relaying", (): { current?: Receipts } => ({}));
