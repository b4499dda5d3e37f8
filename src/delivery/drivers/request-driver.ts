// What delivery does on Workers, where timers and promises die with their request.
import { withoutStalling } from "../../core/safety/consumer.js";
import { LEASE_MARGIN_MS } from "../delivery-settings.js";
import { RequestScheduler } from "../schedulers/request-scheduler.js";
import { asLoggedNow } from "../sending/own-queues.js";
import type { Delivery, Driver } from "./driver.js";

/** Several attempts must fit in a request's time. */
const LONGEST_BACKOFF_MS = 4000;

export function requestDriver(delivery: Delivery, waitUntil: (work: () => Promise<unknown>) => boolean): Driver {
  const { sender } = delivery;
  const { queue } = sender;
  const keepOpenFor = (work: () => Promise<unknown>): void => {
    waitUntil(() => withoutStalling(work(), LEASE_MARGIN_MS));
  };
  sender.backoff.longestMs = LONGEST_BACKOFF_MS;
  return {
    scheduler: new RequestScheduler(
      sender,
      waitUntil,
      () => delivery.settings.batchDelayMs,
      delivery.warnOfLeftovers.bind(delivery),
    ),
    bindFailover: asLoggedNow,
    onQueued() {
      // While delivery is held, no attempt keeps the request open for a store's write.
      if (queue.settled && delivery.isHeld) keepOpenFor(async () => queue.settled?.());
    },
    onRetiring(retired) {
      keepOpenFor(() => retired);
    },
  };
}
