import type { DeliveringAppender } from "../../appenders/delivering/delivering-appender.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import { countLoss } from "../../core/safety/losses.js";
import { whenStorable } from "../../core/consent/storage-hold.js";
import { sleep } from "../../core/safety/time-limit.js";
import { needsSweeping } from "../../delivery/queues/stored/unused.js";
import { openStore } from "../../platform.js";
import type { Tools } from "../build/plugin-registry.js";

/** The page has its start to itself, and other contexts have time to open their queues. */
const DELAY_MS = 1000;

async function sweepUnused(name: "queue" | "history", tools: Tools): Promise<number | undefined> {
  const store = openStore(name);
  return store && (await needsSweeping(store, name)) ? tools.sweepStore?.(store, name) : 0;
}

async function sweep(context: LoggerContext, tools: Tools): Promise<void> {
  await sleep(DELAY_MS);
  await whenStorable();
  const events = await sweepUnused("queue", tools);
  if (events) {
    countLoss(`${events} events that an earlier configuration had queued have expired.`, events);
    const appenders: readonly Partial<DeliveringAppender>[] = context.configuration?.appenders ?? [];
    appenders.find((appender) => appender.reportDrops)?.reportDrops?.(events, "expired");
  }
  await sweepUnused("history", tools);
}

/** A file may no longer name the stored queue or the history that an earlier one filled. */
export function sweepSoon(context: LoggerContext, tools: Tools): void {
  // Where storage fails, the next visit tries again.
  sweep(context, tools).catch(() => undefined);
}
