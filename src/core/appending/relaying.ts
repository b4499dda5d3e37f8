import { shared } from "../../api/shared-state.js";
import type { LogEvent } from "../events/log-event.js";
import type { OnFailure } from "./appender.js";

/** Learns what becomes of the events of one request to a relay. */
export interface Receipts {
  /** Offered what a delivering appender would queue. True if it sees to the event itself. */
  take(outlet: object, event: LogEvent, onFailure: OnFailure | undefined, manager: { resume(): void }): boolean;
  /** Told that an appender has taken an event, or has thrown for one with no Failover to step in. */
  note(appender: object, failure?: { readonly thrown: unknown }): void;
  /** Told that an event is in a file. */
  noteWritten(): void;
  /** Told of an appender's promise for one event. */
  expect(appending: PromiseLike<unknown>): void;
}

/** `current` is set only while a relay logs, which it does without awaiting. */
export const relaying = shared("relaying", (): { current?: Receipts } => ({}));
