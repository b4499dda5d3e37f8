import type { Level, LevelInput } from "../../api/level.js";
import { parseLevel } from "../../api/defined-levels.js";
import type { Filter } from "../hierarchy/filter.js";
import type { Layout } from "./layout.js";
import type { LogEvent } from "../events/log-event.js";
import type { ReceiptRequest } from "./receipt.js";

/** An appender's account of the events that it was given. */
export interface DeliveryCounts {
  /** Waiting to be sent. For a stored queue this includes other tabs' and earlier visits' events. */
  readonly queued: number;
  /** Confirmed by the collector. */
  readonly delivered: number;
  /** Handed to a transport that gives no answer, such as a beacon. */
  readonly unconfirmed: number;
  readonly dropped: number;
  /** Why the latest attempt failed, until one succeeds. */
  readonly lastError?: string;
}

export const NO_COUNTS: DeliveryCounts = { queued: 0, delivered: 0, unconfirmed: 0, dropped: 0 };

/** What an appender is told when its configuration comes into force. */
export interface AppenderHost {
  /** Tells this appender's resources from those of another context or route. It is the same on every visit. */
  readonly scope: string;
  /** The appenders that start with it. */
  readonly appenders: readonly Appender[];
}

/** Tells a Failover that an event has not got through: it `isLost`, or else it still waits in a queue. */
export type OnFailure = (isLost?: boolean) => void;

/** A destination for events. Only `append` is needed. */
export interface Appender {
  readonly name?: string;
  readonly filter?: Filter;
  /** If false, an error in `append` reaches the code that logged. */
  readonly ignoreExceptions?: boolean;
  readonly layout?: Layout;
  /** The appenders that it passes events to. They are started before it and stopped after it. */
  readonly appenders?: readonly Appender[];
  /** Appenders that it has made since it started, and itself starts and stops. */
  readonly dynamicAppenders?: readonly Appender[];
  /** Whether something other than its layout and appenders reads `event.callSite`. */
  readonly needsLocation?: boolean;
  /** On Workers, a request stays open to flush each appender that it logged to. True says that this one needs no such call. */
  readonly flushesItself?: boolean;
  /**
   * An appender that delivers later calls `onFailure`, if given, when its first attempt has failed. One that feeds
   * others hands it to `callAppender`. One that ignores `receiptRequest` is flushed instead.
   */
  append(event: LogEvent, onFailure?: OnFailure, receiptRequest?: ReceiptRequest): void | Promise<void>;
  /** Acquires resources. Creating an appender must not, since a configuration may never come into force. */
  start?(host: AppenderHost): void | Promise<void>;
  /** Passes on, before it first awaits, anything that it holds for other appenders. */
  flush?(timeoutMs: number): void | Promise<void>;
  stop?(timeoutMs: number): void | Promise<void>;
  getCounts?(): DeliveryCounts;
}

/** A use of an appender, with a level and a filter of its own. */
export interface AppenderRef {
  readonly ref: Appender;
  readonly level?: Level;
  readonly filter?: Filter;
}

/** An appender, or a use of one with its own level and filter. */
export type AppenderInput =
  Appender | { readonly ref: Appender; readonly level?: LevelInput; readonly filter?: Filter };

export function toAppenderRef(target: AppenderInput): AppenderRef {
  if ("append" in Object(target)) return { ref: target as Appender };
  const { ref, level, filter } = Object(target) as AppenderRef;
  if ("append" in Object(ref)) return { ref, level: level && parseLevel(level), filter };
  throw new TypeError(`expected an appender, such as consoleAppender(), but got ${typeof target}`);
}

export function needsLocation(appender: Appender): boolean {
  return appender.needsLocation ?? appender.layout?.needsLocation ?? false;
}
