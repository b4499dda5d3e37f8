// A service worker cannot read a page's localStorage, so the page leaves it a note of who is signed in.
import type { KnownOwnership } from "../../../core/consent/owners.js";
import { fingerprint } from "../../../core/safety/fingerprint.js";
import { mayStore } from "../../../core/consent/storage-hold.js";
import { onLifecycle, openStore, pagePath } from "../../../platform.js";
import type { Credentialed } from "../queue.js";

export const SYNC_TAG = "logferry";
/** In the store of configurations, before the collector's hash. */
export const OWNER_NOTE_PREFIX = "owner.1.";

export interface OwnerNote {
  readonly hash: string;
  /** A hash of the page's headers, if they are fixed. */
  readonly credentials?: string;
}

export function noteOwner(collector: string, ownership: KnownOwnership, { credentials, headers }: Credentialed): void {
  // A file's headers may have lookups, which give something else now than when it was read.
  ownership.credentials = () =>
    credentials && fingerprint(headers && "fixed" in headers ? JSON.stringify(headers()) : credentials);
  const write = (): void => {
    if (!mayStore()) return;
    const note = { hash: ownership.look().hash, credentials: ownership.credentials?.(), storedAt: Date.now() };
    openStore("configuration")
      ?.put(OWNER_NOTE_PREFIX + collector, note)
      .catch(() => undefined);
  };
  if (!pagePath()) return;
  // A service worker must not go on with an owner who signed out just before the page was left.
  ownership.stopNoting ??= onLifecycle(write);
  write();
}
