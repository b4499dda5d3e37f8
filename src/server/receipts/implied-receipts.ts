// Where an appender gives no receipt, its flush and its counts stand for one.
import type { Appender } from "../../core/appending/appender.js";
import type { Receipt } from "../../core/appending/receipt.js";
import { consent } from "../../core/consent/consent.js";
import { DeliveryManager } from "../../delivery/delivery-manager.js";

export const DELIVERED: Receipt = { outcome: "delivered" };

export type Flush = (timeoutMs: number) => Promise<Receipt>;

/** Call it before the appender gets its first event. */
export function flushForReceipt(appender: Appender): Flush {
  const dropped = (): number => appender.getCounts?.().dropped ?? 0;
  const before = dropped();
  return async (timeoutMs) => {
    await appender.flush?.(timeoutMs);
    return dropped() > before ? { outcome: "retry", reason: "an appender dropped events" } : DELIVERED;
  };
}

const managers = (): DeliveryManager[] => [...consent.deliverers].filter((one) => one instanceof DeliveryManager);

/**
 * A wrapper that calls another appender's `append` by itself asks it for no receipt, and so its events are queued. The
 * result gives a flush for each queue that has grown since this call.
 */
export function watchQueues(): () => Flush[] {
  const before = new Map(managers().map((manager) => [manager, manager.counts.queued]));
  return () =>
    managers()
      .filter((manager) => manager.counts.queued > (before.get(manager) ?? 0))
      .map((manager) => async (timeoutMs) => {
        const { sender } = manager;
        if (sender.queue.store && !sender.queue.isAtRisk) return DELIVERED;
        const owed = sender.finished + manager.counts.queued;
        const { dropped } = manager.counts;
        await manager.flush(timeoutMs);
        const { queued, lastError, dropped: droppedNow } = manager.counts;
        const isDone = (!queued || sender.finished >= owed) && droppedNow === dropped;
        return isDone ? DELIVERED : { outcome: "retry", reason: lastError };
      });
}
