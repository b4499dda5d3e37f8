import { refreshLoggers } from "../api/binding.js";
import type { LevelInput } from "../api/level.js";
import { parseLevel } from "../api/defined-levels.js";
import { shared } from "../api/shared-state.js";
import { type HistoryQuery, testFor } from "../appenders/history/history-query.js";
import { Configuration } from "../core/hierarchy/configuration.js";
import { getContext } from "../core/contexts/context-factory.js";
import type { Scope } from "../core/contexts/context-selector.js";
import { ContextSink } from "../core/contexts/context-sink.js";
import type { LogEvent } from "../core/events/log-event.js";
import { LoggerConfig } from "../core/hierarchy/logger-config.js";
import type { LoggerContext } from "../core/contexts/logger-context.js";
import { toRecord } from "../layouts/log-record.js";

/** What `captureLogs` keeps. */
export interface CaptureLogsOptions {
  /** The least severe level to capture. The default is ALL. */
  readonly level?: LevelInput;
  /** Which context to capture. Without it, the realm's own. */
  readonly scope?: Scope;
}

/** The events that a test has captured. */
export interface LogCapture {
  /** What has been logged, oldest first. It can still be read after `restore`. */
  readonly events: readonly LogEvent[];
  readonly messages: string[];
  /** The events of that level or a more severe one, of that logger and its descendants, or with that text. */
  find(query: Pick<HistoryQuery, "level" | "logger" | "text">): LogEvent[];
  clear(): void;
  /** Ends the capture, and puts back the configuration that was in force. A second call does nothing. */
  restore(): void;
}

/** Each context's captures, the newest last. */
const captures = shared("captures", () => new WeakMap<LoggerContext, Configuration[]>());

/** The context's own configuration keeps running underneath, so a load that ends meanwhile cannot end the capture. */
function divert(context: LoggerContext, stack: Configuration[]): void {
  captures.set(context, stack);
  const newest = stack.at(-1);
  if (newest) {
    context.getSink = (name) => new ContextSink(name, newest);
    context.setLevel = (name, level) => {
      newest.setLevel(name, level === undefined ? level : parseLevel(level));
      refreshLoggers();
    };
  } else for (const method of ["getSink", "setLevel"]) Reflect.deleteProperty(context, method);
  refreshLoggers();
}

/** Returns a function that undoes any `configure`, `configureFrom` or `shutdown` since this call. */
function remember(context: LoggerContext): () => void {
  const { configuration, load, problems } = context;
  return () => {
    // What a file's own load has put in force meanwhile is the application's doing, and stays.
    const isUnchanged =
      context.load === load && (load ? context.configuration : context.configuration === configuration);
    if (isUnchanged) return;
    context.load?.cancel();
    context.load = undefined;
    context.problems = problems;
    // One that only held events for a load would hold them for ever.
    const isHolding = configuration?.parts.replayHeldEvents ?? configuration?.parts.handOver;
    context.setConfiguration(isHolding ? undefined : configuration);
  };
}

/** Keeps every event in memory, and from the configured appenders, until `restore`. */
export function captureLogs({ level = "ALL", scope }: CaptureLogsOptions = {}): LogCapture {
  const context = getContext(scope);
  const events: LogEvent[] = [];
  const keeper = { append: (event: LogEvent): void => void events.push(event) };
  const own = new Configuration({
    // The application's message and event factories still apply.
    ...context.configuration?.parts,
    loggers: [new LoggerConfig("", { level, appenders: [keeper] })],
    appenders: [],
    filter: undefined,
  });
  const putBack = remember(context);
  divert(context, [...(captures.get(context) ?? []), own]);

  return {
    events,
    get messages() {
      return events.map(({ message }) => message);
    },
    find(query) {
      const test = testFor(query);
      return events.filter((event) => test(toRecord(event)));
    },
    clear() {
      events.length = 0;
    },
    restore() {
      const stack = captures.get(context) ?? [];
      if (!stack.includes(own)) return;
      putBack();
      divert(
        context,
        stack.filter((other) => other !== own),
      );
    },
  };
}

/** Captures while `work` runs, and restores the configuration however it ends. Resolves to the capture. */
export async function withCapturedLogs(
  work: (logs: LogCapture) => unknown,
  options?: CaptureLogsOptions,
): Promise<LogCapture> {
  const logs = captureLogs(options);
  try {
    await work(logs);
    return logs;
  } finally {
    logs.restore();
  }
}
