// A hold in this realm. The loader has no more of it than this.
import { consent, resumeAll } from "./consent.js";

/** What a hold covers besides sending. */
export interface HoldOptions {
  /** With false, nothing is written to the device either. */
  readonly store?: boolean;
  /** Whether a page's hold reaches the origin's workers and service worker. The default is true with `store: false`. */
  readonly workers?: boolean;
}

export function holdHere({ store, workers = store === false }: HoldOptions = {}): void {
  consent.isHeld = true;
  // A later call that does not say leaves the stricter hold in place.
  if (store === false) consent.isStorageHeld = true;
  if (workers) consent.isShared = true;
  resumeAll();
}

export function releaseHere(): void {
  consent.isHeld = consent.isStorageHeld = false;
  consent.isShared &&= false;
  resumeAll();
}
