import { reasonOf, status } from "../../api/status.js";
import type { Appender, OnFailure } from "../../core/appending/appender.js";
import type { Formatted, Framing } from "../../core/appending/layout.js";
import { type Receipts, relaying } from "../../core/appending/relaying.js";
import type { ContextSink } from "../../core/contexts/context-sink.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { drainWaiting } from "../../core/hierarchy/ring-buffer.js";
import { countLoss, countThrown, losses } from "../../core/safety/losses.js";
import { withinTime } from "../../core/safety/time-limit.js";
import { chunkOf } from "../../delivery/batches/chunk-of.js";
import { keptRecord } from "../../delivery/batches/chunk.js";
import type { Sender } from "../../delivery/sending/sender.js";
import { monotonicNow } from "../../platform.js";
import { DirectDelivery, unavailable } from "./direct-delivery.js";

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
class Round implements Receipts {
  readonly #shares = new Map<Sender, Share>();
  readonly #appendings: PromiseLike<unknown>[] = [];
  /** Whether each appender has taken any event. */
  readonly #hasTaken = new Map<object, boolean>();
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
      lost += work();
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

  note(appender: object, failure?: { readonly thrown: unknown }): void {
    this.calls++;
    if (!failure || !this.#hasTaken.has(appender)) this.#hasTaken.set(appender, !failure);
    if (failure && isSystemError(failure.thrown)) this.#hasFailed = true;
  }

  noteWritten(): void {
    this.#taken++;
  }

  expect(appending: PromiseLike<unknown>): void {
    this.#appendings.push(appending);
  }

  /** Rejects only once all are done, so that no work outlasts a Worker's request. */
  async settle(): Promise<void> {
    if (this.#hasFailed || [...this.#hasTaken.values()].includes(false)) throw unavailable();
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

/** The appenders that keep events in some way of their own. */
function othersIn({ configuration }: LoggerContext): Appender[] {
  const all = configuration?.appenders.flatMap((appender) => [appender, ...(appender.dynamicAppenders ?? [])]) ?? [];
  return all.filter((appender) => !appender.appenders && !(appender as { manager?: object }).manager);
}

const droppedBy = (appenders: readonly Appender[]): number =>
  appenders.reduce((sum, appender) => sum + (appender.getCounts?.().dropped ?? 0), 0);

/** Logs the events under that context's configuration. It rejects unless every appender that got some is sure of them. */
export async function handOver(context: LoggerContext, events: readonly LogEvent[], timeoutMs: number): Promise<void> {
  const others = othersIn(context);
  const dropped = droppedBy(others);
  const sinks = new Map<string, ContextSink | undefined>();
  const round = new Round(monotonicNow() + timeoutMs);
  round.run(() => {
    const before = losses.count;
    let hasAnyPassed = false;
    for (const event of events) {
      const lost = losses.count;
      const { calls } = round;
      if (!sinks.has(event.logger)) sinks.set(event.logger, context.getSink(event.logger));
      const sink = sinks.get(event.logger);
      try {
        if (sink?.accepts(event)) sink.pass(event);
      } catch (thrown) {
        countThrown(event.logger, thrown);
      }
      hasAnyPassed ||= losses.count === lost && round.calls > calls;
    }
    // If an appender throws for some events and takes others, those events are the cause, and would be again.
    return hasAnyPassed ? losses.count - before : 0;
  });
  const flushes = othersIn(context).map(async (appender) => appender.flush?.(timeoutMs));
  await withinTime(timeoutMs, Promise.all([round.settle(), ...flushes]));
  if (droppedBy(others) > dropped) throw unavailable();
}

/** Tells the collectors of records that could not be read. */
export function countBadRecords({ configuration }: LoggerContext, count: number, cause: string): void {
  countLoss(`The relay dropped a record: ${cause}.`, count);
  for (const appender of configuration?.appenders ?? [])
    (appender as { reportDrops?(count: number): void }).reportDrops?.(count);
}
