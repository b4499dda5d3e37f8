import { flush } from "../../api/flush.js";
import { consent, resumeAll } from "../../core/consent/consent.js";

/** Empties the queues and flight recordings of the appenders in force, and forgets what waits to be stored. The events count as dropped, and no collector is told. */
export async function discardQueued(): Promise<void> {
  consent.discardings++;
  try {
    // A configuration that is still loading brings queues of its own.
    await flush();
    await Promise.all([...consent.deliverers].map(async (deliverer) => deliverer.discard()));
  } finally {
    consent.discardings--;
    resumeAll();
  }
}
