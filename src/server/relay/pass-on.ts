import { status } from "../../api/status.js";
import type { DeliveringAppender } from "../../appenders/delivering/delivering-appender.js";
import { retryAfterMs } from "../../core/appending/retry-after.js";
import { getContext } from "../../core/contexts/context-factory.js";
import type { ContextSink } from "../../core/contexts/context-sink.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { countLoss, countThrown } from "../../core/safety/losses.js";
import { withReceipt } from "../receipts/with-receipt.js";
import { Refusal } from "./refusal.js";
import type { Settings } from "./relay-options.js";
import { refusalOfAll, unavailable } from "./unavailable.js";

function logAll(events: readonly LogEvent[], { scope }: Settings): void {
  const context = getContext(scope);
  const sinks = new Map<string, ContextSink | undefined>();
  for (const event of events) {
    if (!sinks.has(event.logger)) sinks.set(event.logger, context.getSink(event.logger));
    const sink = sinks.get(event.logger);
    try {
      if (sink?.accepts(event)) sink.pass(event);
    } catch (thrown) {
      countThrown(event.logger, thrown);
    }
  }
}

/** Logs the events. It throws a Refusal unless they have a receipt. */
export async function passOn(events: readonly LogEvent[], settings: Settings): Promise<void> {
  const { outcome, reason, retryAfter, appender } = await withReceipt(
    logAll.bind(undefined, events, settings),
    settings,
  );
  if (outcome === "delivered") return;
  if (outcome === "too-large") throw new Refusal(413, "many records were refused. Send fewer at a time");
  // A manager stays the same while configurations come and go.
  if (outcome === "refused")
    throw refusalOfAll((appender as Partial<DeliveringAppender> | undefined)?.manager ?? appender ?? settings);
  // What went wrong on this side is not for a stranger to read.
  if (reason) status.warn(`The relay answers 503: ${reason}`);
  const seconds = Math.ceil(retryAfterMs(retryAfter) / 1000);
  throw unavailable(seconds > 0 ? String(seconds) : undefined);
}

/** Tells the collectors of records that could not be read. */
export function countBadRecords({ scope }: Settings, count: number, cause: string): void {
  countLoss(`The relay dropped a record: ${cause}.`, count);
  const appenders: readonly Partial<DeliveringAppender>[] = getContext(scope).configuration?.appenders ?? [];
  for (const appender of appenders) appender.reportDrops?.(count, "damaged");
}
