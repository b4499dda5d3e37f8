import { sleep } from "../../core/safety/time-limit.js";
import { monotonicNow } from "../../platform.js";
import type { Scheduler } from "./scheduler.js";
import type { Sender } from "../sending/sender.js";

const BUSY_RETRY_MS = 50;

/** Makes attempts until what is queued now has gone, delivery is paused, or no further attempt fits in the time. */
export async function drain(
  sender: Sender,
  scheduler: Scheduler,
  timeoutMs: number,
  keepAlive: boolean,
): Promise<void> {
  const deadline = monotonicNow() + timeoutMs;
  const { backoff, listener, queue } = sender;
  if (queue.settled) await queue.settled();
  const owed = sender.finished + queue.size;
  for (let waitMs = backoff.asked.leftMs; !waitMs || monotonicNow() + waitMs < deadline;) {
    if (waitMs) await sleep(waitMs, keepAlive);
    if (listener.isPaused()) return;
    const outcome = await scheduler.attempt();
    // An application that goes on logging would otherwise be chased, with a request for every few events.
    const hasOnlyLaterEvents = sender.finished >= owed && queue.size > 0 && outcome !== "busy";
    if (outcome === "empty" || hasOnlyLaterEvents || monotonicNow() >= deadline) return;
    // Whoever waits for this gets several tries, however long the back-off has grown.
    const retryMs = Math.max(Math.min(backoff.waitMs, timeoutMs / 4), 1);
    waitMs = Math.max(backoff.asked.leftMs, outcome === "failed" ? retryMs : outcome === "busy" ? BUSY_RETRY_MS : 0);
  }
}
