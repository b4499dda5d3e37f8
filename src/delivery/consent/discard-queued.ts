import { consent } from "../../core/consent/consent.js";
import { discardHere } from "../../core/consent/discard.js";
import { pagePath } from "../../platform.js";
import { holdMessage, postToWorkers } from "./hold-lock.js";

/**
 * Empties the queues and flight recordings of the appenders in force, and forgets what waits to be stored, also in the
 * workers that this page holds. The events count as dropped, and no collector is told.
 */
export function discardQueued(): Promise<void> {
  if (consent.isShared && pagePath()) postToWorkers({ ...holdMessage(), discards: true });
  return discardHere();
}
