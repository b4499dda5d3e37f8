import type { Appender } from "../../core/appending/appender.js";
import type { ContextSink } from "../../core/contexts/context-sink.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { countLoss, countThrown, losses } from "../../core/safety/losses.js";
import { withinTime } from "../../core/safety/time-limit.js";
import { monotonicNow } from "../../platform.js";
import { Round } from "./round.js";
import { unavailable } from "./unavailable.js";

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
  const flushes = othersIn(context)
    .filter((appender) => round.needsFlush(appender))
    .map(async (appender) => appender.flush?.(timeoutMs));
  await withinTime(timeoutMs, Promise.all([round.settle(), ...flushes]));
  if (droppedBy(others) > dropped) throw unavailable();
}

/** Tells the collectors of records that could not be read. */
export function countBadRecords({ configuration }: LoggerContext, count: number, cause: string): void {
  countLoss(`The relay dropped a record: ${cause}.`, count);
  for (const appender of configuration?.appenders ?? [])
    (appender as { reportDrops?(count: number): void }).reportDrops?.(count);
}
