// A service worker cannot read a page's localStorage, so the page leaves it a note of who is signed in.
import { fingerprint } from "../../../core/safety/fingerprint.js";
import { whenStorable } from "../../../core/consent/storage-hold.js";
import { openStore, pagePath } from "../../../platform.js";

export const SYNC_TAG = "logferry";
/** In the store of configurations, before the collector's hash. */
export const OWNER_NOTE_PREFIX = "owner.1.";

export interface OwnerNote {
  readonly hash: string;
  /** A hash of the page's headers, if they are fixed. */
  readonly credentials?: string;
}

export function noteOwner(collector: string, hash: string, credentials: string | undefined): void {
  if (!pagePath()) return;
  const note = { hash, credentials: credentials && fingerprint(credentials), storedAt: Date.now() };
  whenStorable()
    .then(() => openStore("configuration")?.put(OWNER_NOTE_PREFIX + collector, note))
    .catch(() => undefined);
}
