import { reasonOf, status } from "../../api/status.js";
import type { Appender, OnFailure } from "../../core/appending/appender.js";
import type { Formatted, Framing } from "../../core/appending/layout.js";
import { type Receipts, relaying } from "../../core/appending/relaying.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { drainWaiting } from "../../core/hierarchy/ring-buffer.js";
import { losses } from "../../core/safety/losses.js";
import { chunkOf } from "../../delivery/batches/chunk-of.js";
import { keptRecord } from "../../delivery/batches/chunk.js";
import type { Sender } from "../../delivery/sending/sender.js";
import { monotonicNow } from "../../platform.js";
import { DirectDelivery } from "./direct-delivery.js";
import { refusalOfAll, unavailable } from "./unavailable.js";

/** What one delivering appender was given. */
interface Share {
  readonly records: Map<Framing, Formatted[]>;
  /** A Failover's, for the events that came through one. */
  readonly failovers: OnFailure[];
  readonly manager: { resume(): void };
  events: number;
}

/** Such as a full disk, which is never one event's fault. */
const isSystemError = (thrown: unknown): boolean =>
  /^E[A-Z]+$/.test(String((Object(thrown) as { code?: unknown }).code));

/** One round of giving events to appenders, and all that must then succeed. */
export class Round implements Receipts {
  readonly #shares = new Map<Sender, Share>();
  readonly #appendings: PromiseLike<unknown>[] = [];
  /** Whether each appender has taken any event. */
  readonly #hasTaken = new Map<Appender, boolean>();
  readonly #files = new Set<Appender>();
  #hasSystemError = false;
  /** How often an appender was called. */
  calls = 0;
  #taken = 0;
  #hasFailed = false;

  constructor(readonly deadline: number) {}

  /** Does `work`, and what it leaves in asynchronous loggers, with nothing else in between. It gives the losses to excuse. */
  run(work: () => number): this {
    drainWaiting();
    let lost = losses.count;
    relaying.current = this;
    try {
      const excused = work();
      if (!this.#hasSystemError) lost += excused;
      drainWaiting();
    } finally {
      relaying.current = undefined;
    }
    this.#hasFailed ||= losses.count !== lost;
    return this;
  }

  take(sender: Sender, event: LogEvent, onFailure: OnFailure | undefined, manager: Share["manager"]): boolean {
    const { layout, framing: usual } = sender.settings;
    this.#taken++;
    let record: Formatted;
    try {
      record = keptRecord(layout.format(event));
    } catch (thrown) {
      // It would fail again each time that its request came.
      sender.queue.countDrops(1);
      status.warn(`A relayed event could not be formatted, and is dropped: ${reasonOf(thrown)}`);
      return true;
    }
    const share: Share = this.#shares.get(sender) ?? { records: new Map(), failovers: [], manager, events: 0 };
    this.#shares.set(sender, share);
    const framing = layout.framingFor?.(event) ?? usual;
    if (!share.records.get(framing)?.push(record)) share.records.set(framing, [record]);
    if (onFailure) share.failovers.push(onFailure);
    share.events++;
    return true;
  }

  note(appender: Appender, failure?: { readonly thrown: unknown; readonly hasFailover: boolean }): void {
    this.calls++;
    if (!failure) this.#hasTaken.set(appender, true);
    else if (!failure.hasFailover && !this.#hasTaken.has(appender)) this.#hasTaken.set(appender, false);
    this.#hasSystemError ||= isSystemError(failure?.thrown);
  }

  noteWritten(appender: Appender): void {
    this.#files.add(appender);
    this.#taken++;
  }

  /** Whether it may still hold events of this round. A file's flush would only wait for its archives. */
  needsFlush(appender: Appender): boolean {
    return this.#hasTaken.has(appender) && !this.#files.has(appender);
  }

  expect(appending: PromiseLike<unknown>): void {
    this.#appendings.push(appending);
  }

  /** Rejects only once all are done, so that no work outlasts a Worker's request. */
  async settle(): Promise<void> {
    const [refuser] = [...this.#hasTaken].find(([, hasTaken]) => !hasTaken) ?? [];
    if (refuser && !this.#hasSystemError) throw refusalOfAll(refuser);
    if (this.#hasFailed) throw unavailable();
    const deliveries = [...this.#shares].map(([sender, share]) => this.#deliver(sender, share));
    for (const result of await Promise.allSettled([...deliveries, ...this.#appendings]))
      if (result.status === "rejected") throw result.reason;
  }

  async #deliver(sender: Sender, { records, failovers, manager, events }: Share): Promise<void> {
    const chunks = [...records].map(([framing, all]) => chunkOf(all, framing));
    const unstored = chunks.filter((chunk) => !sender.queue.store?.(chunk));
    if (unstored.length < chunks.length) manager.resume();
    // An appender that never answers must leave a Failover's next one some time.
    const deadline = failovers.length ? (monotonicNow() + this.deadline) / 2 : this.deadline;
    try {
      await new DirectDelivery(sender, deadline).deliver(unstored);
    } catch (thrown) {
      const next = new Round(this.deadline).run(() => {
        for (const onFailure of failovers) onFailure(false);
        return 0;
      });
      // Only another delivering appender's receipt, or a file, can stand in for this one's.
      if (failovers.length < events || next.#taken < events) throw thrown;
      await next.settle();
    }
  }
}
