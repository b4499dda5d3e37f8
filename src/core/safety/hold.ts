// A hold in this realm. The loader has no more of it than this.
import { pagePath, shareLock } from "../../platform.js";
import { consent, resumeAll } from "./consent.js";

/** With `true` or `false` after it, for whether storage is held too. */
export const HOLD_LOCK = "logferry.hold.1.";

/** What a hold covers besides sending. */
export interface HoldOptions {
  /** With false, nothing is written to the device either. */
  readonly store?: boolean;
  /** Whether a page's hold reaches the origin's workers and service worker. The default is true with `store: false`. */
  readonly workers?: boolean;
}

export function updateLock(isWanted = consent.isShared): void {
  consent.unlock?.();
  consent.unlock = isWanted && pagePath() ? shareLock(HOLD_LOCK + String(!!consent.isStorageHeld)) : undefined;
}

export function holdHere({ store, workers = store === false }: HoldOptions = {}): void {
  consent.isHeld = true;
  // A later call that does not say leaves the stricter hold in place.
  if (store === false) consent.isStorageHeld = true;
  if (workers) consent.isShared = true;
  updateLock();
  resumeAll();
}

export function releaseHere(): void {
  consent.isHeld = consent.isStorageHeld = false;
  consent.isShared &&= false;
  updateLock();
  resumeAll();
}
