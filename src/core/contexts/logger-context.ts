import { type FlushReport, type LoggerSink, refreshLoggers } from "../../api/binding.js";
import { fallbackSink } from "../../api/fallback-sink.js";
import { DEFAULT_FLUSH_TIMEOUT_MS, type FlushOptions } from "../../api/flush.js";
import type { LevelInput } from "../../api/level.js";
import { parseLevel } from "../../api/defined-levels.js";
import { monotonicNow } from "../../platform.js";
import type { Appender } from "../appending/appender.js";
import { countThrown } from "../safety/losses.js";
import { callSafely } from "../appending/appender-lifecycle.js";
import { attempt, attemptAsync } from "../safety/attempt.js";
import { capturesIn, type Configuration } from "../hierarchy/configuration.js";
import { ContextSink, type Dispatcher } from "./context-sink.js";
import { heldByFilters } from "../hierarchy/filter.js";
import type { LogEvent } from "../events/log-event.js";
import { waitAtMost } from "../safety/time-limit.js";
import { perCallSink } from "./per-call-sink.js";
import type { Problem } from "./problem.js";

export type { Problem };

/** The work of `configureFrom` on a context: loading its files, then watching them. */
export interface ConfigurationLoad {
  /** Whether the first attempt is still under way. */
  readonly isPending: boolean;
  /** Resolves once it is not, or after that time. */
  wait(timeoutMs: number): Promise<void>;
  /** Reads the files again if that is due. It serves where no timer can. */
  checkIfDue(): void;
  /** Makes room for a later load. Returns the load, if any, that goes on watching until the later one succeeds. */
  giveWay(): ConfigurationLoad | undefined;
  cancel(): void;
}

/** How long appenders that a reconfiguration removed may go on delivering their backlog. */
const RETIREMENT_MS = 60_000;
/** How long `shutdown` waits, after flushing, for appenders to close. */
const STOP_MS = 250;

/** The same appender object may serve several configurations, and runs while any of them does. */
const users = new WeakMap<Appender, number>();

function changeUsers(appender: Appender, change: number): number {
  const count = (users.get(appender) ?? 0) + change;
  users.set(appender, count);
  return count;
}

/** Anchors loggers to a configuration, which can be replaced while they log. */
export class LoggerContext {
  /** What was wrong in the last load. */
  problems: readonly Problem[] = [];
  /** @internal */
  configuration?: Configuration;
  /** @internal */
  load?: ConfigurationLoad;
  readonly #retiring = new Map<Appender, Promise<unknown>>();
  readonly #dispatcher: () => Dispatcher | undefined;

  /** @internal */
  constructor(
    /** Empty for the realm's own context. */
    readonly name: string,
    dispatcher: () => Dispatcher | undefined,
  ) {
    this.#dispatcher = dispatcher;
  }

  /** The appender of that name. Give its type to reach what is special to it. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows the type
  getAppender<T extends Appender = Appender & { readonly lines?: string[] }>(name: string): T | undefined {
    return this.getAppenders().find((appender) => appender.name === name) as T | undefined;
  }

  /** Every appender of the configuration in force, with those that a Routing has made. */
  getAppenders(): Appender[] {
    return this.configuration?.appenders.flatMap((appender) => [appender, ...(appender.dynamicAppenders ?? [])]) ?? [];
  }

  /** Sets a logger's level until the next configuration. `""` is the root; without a level, a logger inherits. */
  setLevel(name: string, level: LevelInput | undefined): void {
    this.configuration?.setLevel(name, level === undefined ? level : parseLevel(level));
    refreshLoggers();
  }

  /** Logs an event that was built earlier or elsewhere, subject to this context's levels and filters. */
  logEvent(event: LogEvent): void {
    try {
      const own = this.configuration?.parts.autoContext;
      const complete = (): LogEvent | undefined =>
        own && (own.complete?.(event) ?? { ...event, context: { ...own.current(), ...event.context } });
      event = attempt("AutoContext", complete) ?? event;
      const sink = this.getSink(event.logger);
      if (sink?.accepts(event)) sink.pass(event);
    } catch (thrown) {
      countThrown(event.logger, thrown);
    }
  }

  /** Like the global `flush`, for this context alone. */
  async flush({ timeout = DEFAULT_FLUSH_TIMEOUT_MS }: FlushOptions = {}): Promise<FlushReport> {
    const deadline = monotonicNow() + timeout;
    if (this.load?.isPending) await this.load.wait(timeout);
    const timeLeft = Math.max(0, deadline - monotonicNow());
    this.#drain();
    const appenders = this.#allAppenders();
    await waitAtMost(timeLeft, Promise.all(appenders.map((appender) => callSafely(appender, "flush", timeLeft))));
    return reportOn(appenders);
  }

  /** Like the global `shutdown`, for this context alone. */
  async shutdown(options?: FlushOptions): Promise<FlushReport> {
    const { load, configuration } = this;
    const report = await this.flush(options);
    // A configuration that was set meanwhile is newer than this call, and stays.
    if (this.load !== load || (!load && this.configuration !== configuration)) return report;
    load?.cancel();
    const appenders = this.#allAppenders();
    this.setConfiguration(undefined, 0);
    await waitAtMost(STOP_MS, Promise.all(this.#retiring.values()));
    return reportOn(appenders);
  }

  /** @internal */
  getSink(name: string): ContextSink | undefined {
    return this.configuration && new ContextSink(name, this.configuration, this.#dispatcher());
  }

  /** @internal */
  setConfiguration(next: Configuration | undefined, retirementMs = RETIREMENT_MS): void {
    const previous = this.configuration;
    this.#drain();
    const host = { scope: this.name, appenders: next?.appenders ?? [] };
    for (const appender of [...host.appenders].reverse()) {
      if (changeUsers(appender, 1) === 1) void callSafely(appender, "start", host);
    }
    this.configuration = next;
    refreshLoggers();
    const sinkFor = (name: string): LoggerSink => perCallSink(() => this.getSink(name) ?? fallbackSink(name));
    // A Capture may have wrapped what an earlier one wrapped, so the last is undone first.
    for (const capture of capturesIn(previous?.parts).reverse()) void attemptAsync("Capture", () => capture.stop());
    for (const capture of capturesIn(next?.parts)) void attemptAsync("Capture", () => capture.start(sinkFor, this));
    for (const appender of previous?.appenders ?? []) {
      if (!changeUsers(appender, -1)) this.#retire(appender, retirementMs);
    }
    (previous?.parts.replayHeldEvents ?? previous?.parts.handOver)?.();
  }

  #retire(appender: Appender, timeoutMs: number): void {
    this.#retiring.set(
      appender,
      callSafely(appender, "stop", timeoutMs).then(() => this.#retiring.delete(appender)),
    );
  }

  #drain(): void {
    // Events in a buffer may still meet a filter, and what a filter lets go may enter a buffer.
    for (let round = 0; round < 2; round++) {
      this.#dispatcher()?.drain();
      this.configuration?.drain();
      for (const release of [...heldByFilters]) release();
    }
  }

  #allAppenders(): Appender[] {
    return [...(this.configuration?.appenders ?? []), ...this.#retiring.keys()];
  }
}

export function sumReports(reports: readonly (FlushReport | undefined)[]): FlushReport {
  const sum = (key: keyof FlushReport): number => reports.reduce((total, report) => total + (report?.[key] ?? 0), 0);
  return { queued: sum("queued"), dropped: sum("dropped") };
}

function reportOn(appenders: readonly Appender[]): FlushReport {
  return sumReports(appenders.map((appender) => attempt("getCounts", () => appender.getCounts?.())));
}
