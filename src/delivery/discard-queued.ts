import { flush } from "../api/flush.js";
import { consent } from "./consent.js";

/** Empties the queues of the appenders in force. The events count as dropped, and no collector is told. */
export async function discardQueued(): Promise<void> {
  consent.discardings++;
  try {
    // A configuration that is still loading brings queues of its own.
    await flush();
    await Promise.all([...consent.deliverers].map(async (deliverer) => deliverer.discard()));
  } finally {
    consent.discardings--;
    for (const deliverer of consent.deliverers) deliverer.resume();
  }
}
