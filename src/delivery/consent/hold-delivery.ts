import { holdHere, type HoldOptions, releaseHere } from "../../core/consent/hold.js";
import { hasOwnSite } from "../../platform.js";
import { shareHold } from "./share-hold.js";

/**
 * Stops this page or worker from sending anything. Events go on being queued, within their queues' limits. With
 * `{ store: false }` they wait in memory, nothing is written to the device, and a page's workers are held too.
 */
export function holdDelivery(options?: HoldOptions): void {
  holdHere(options);
  if (hasOwnSite) shareHold();
}

/** Ends `holdDelivery`, and stores and sends what was queued. */
export function releaseDelivery(): void {
  releaseHere();
  if (hasOwnSite) shareHold();
}
