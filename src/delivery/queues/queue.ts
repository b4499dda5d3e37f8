import { Level } from "../../api/level.js";
import { type KnownOwnership } from "../../core/consent/owners.js";
import { blankEvent } from "../../core/events/create-event.js";
import type { LogEvent } from "../../core/events/log-event.js";
import type { BatchLimits, Chunk } from "../batches/chunk.js";
import type { AskedWait } from "./asked-wait.js";
import { type Drops, dropsIn } from "./drops.js";

/** What a queue may know of its transport. */
export interface Credentialed {
  readonly credentials?: string;
  readonly headers?: () => unknown;
}

/** A count of dropped events on its way to the collector. It keeps its id over every retry. */
export interface DropReport {
  readonly id: string;
  readonly time: number;
  readonly count: number;
  readonly reasons: Drops;
}

export function newDropReport(reasons: Drops): DropReport {
  const { id, time } = blankEvent(Level.WARN, "");
  return { id, time, count: dropsIn(reasons), reasons };
}

export const eventsWere = (count: number): string => (count === 1 ? "1 event was" : `${count} events were`);

export function eventOfReport({ id, time, count, reasons }: DropReport): LogEvent {
  const message = `${eventsWere(count)} dropped`;
  return {
    ...blankEvent(Level.WARN, "logferry", undefined, 0),
    id,
    time,
    message,
    fields: { dropped: count, reasons },
  };
}

export type Settlement = "delivered" | "refused" | "kept";

/** What a queue has lent for one request: some chunks, or else a report. It stays in the queue until settled. */
export interface Loan {
  readonly chunks: readonly Chunk[];
  readonly report?: DropReport;
  /** Only the first call counts. It does not reject. */
  settle(settlement: Settlement): void | Promise<void>;
}

/** Lends something, and makes sure that it is settled only once. */
export function lend(
  what: Pick<Loan, "chunks" | "report">,
  settle: (settlement: Settlement) => void | Promise<void>,
): Loan {
  let isSettled = false;
  return {
    ...what,
    settle(settlement) {
      if (isSettled) return;
      isSettled = true;
      return settle(settlement);
    },
  };
}

/** Whether a waiting report goes before events, after them, or not at all. */
export type ReportTurn = "first" | "last" | "never";

/** Which of a queue's contents to lend. */
export interface Wanted extends BatchLimits {
  /** How many of the oldest events to pass over. */
  readonly skip: number;
  readonly turn: ReportTurn;
}

export interface QueueLimits {
  maxBytes: number;
  maxAgeMs: number;
  /** How long other tabs wait for a loan to be settled. */
  loanMs: number;
  /** A hash of the credentials that new chunks are meant to go under, or `-` if those cannot be told. */
  credentials?: string;
}

/** Where a queue's events are now, and when the oldest was queued. That is Infinity if there is none. */
export type QueueFacts = [storage: string, oldestAt: number];

export interface Queue {
  /** Whether its events outlive the page, and so may also come from other tabs. */
  readonly isDurable: boolean;
  /** Whether, as the page is left, some of its events would not outlive it. */
  readonly isAtRisk: boolean;
  /** In events. */
  readonly size: number;
  readonly dropped: number;
  add(chunk: Chunk): void;
  /** It also brings `size` up to date with other tabs and processes. It does not reject. */
  describe(): QueueFacts | Promise<QueueFacts>;
  /** Present if `add` has a chunk on disk when it returns. This adds one only if that succeeds, and drops nothing for it. */
  store?(chunk: Chunk): boolean;
  /** A promise while it would rather have the next chunk later, and larger. */
  whenReady?(): Promise<void> | undefined;
  /** Counts, and will report, events that were lost outside the queue. */
  countDrops(drops: Drops): void;
  /** Adds to the next report events that have been counted elsewhere. */
  report(drops: Drops): void;
  /** `busy` means that another tab is sending. It does not reject. */
  take(wanted: Wanted): Loan | "empty" | "busy" | Promise<Loan | "empty" | "busy">;
  /** The newest events that fit the limits, without waiting, for a page that is being left. */
  takeNow(limits: BatchLimits): Loan | "empty";
  /** Reports what would not outlive the page as dropped, but keeps it, in case the page comes back. */
  finalReport(): Loan | "empty";
  /** Removes every event, counting them as dropped without telling the collector. */
  clear(): void | Promise<void>;
  /** Removes what other queues have left in its store or folder, by their destinations. Gives the number of events. */
  eraseStored?(covers: (destination: string) => boolean): number | Promise<number>;
  /** Resolves when what was added is stored and `size` is exact. `isLast` just before it is closed. */
  settled?(isLast?: boolean): Promise<void>;
  /** Told of each configuration that keeps the queue open. */
  configure?(source: QueueSource): void;
  /** Told that an attempt has failed. */
  onFailure?(): void;
  /** `onLeaving` is called at the last moment at which `askForSync` is sure to be heard. */
  prepareSync?(onLeaving: () => void): void;
  /** Asks that a service worker deliver what this page may not. */
  askForSync?(): void;
  /** Told that the page is being left, or has come back. */
  setLeaving?(isLeaving: boolean): void;
  close?(): void;
}

/** What a queue plugin creates. These limits alone give a queue in memory. `keyValueQueue` gives one that lasts. */
export interface QueueSpec {
  /** Beyond it the oldest events are dropped, and counted. */
  readonly maxBytes: number;
  /** Older events are dropped, and counted. */
  readonly maxAgeMs: number;
  /** Identifies the queue in place of its appender's destination. */
  readonly name?: string;
  /** Set by the queues that outlast a page or process, so that a transport can tell. */
  readonly isDurable?: boolean;
}

/** A QueueSpec with the storage behind it. */
export interface QueueSource extends QueueSpec {
  /** Queues of different kinds are different resources. */
  readonly kind: string;
  /** How long a run of events may gather before it is queued. */
  readonly writeDelayMs?: number;
  /** Told whenever an owner's queue is taken up. */
  onOwner?(collector: string, ownership: KnownOwnership, transport: Credentialed): void;
  /** `limits` may change while the queue is open. */
  open(destination: string, limits: QueueLimits, wait: AskedWait): Queue;
}
