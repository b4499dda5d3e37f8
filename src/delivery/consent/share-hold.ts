// Tells an origin's workers of a page's hold. One that starts with no page open goes by a note of the last release.
import { shared } from "../../api/shared-state.js";
import { consent } from "../../core/consent/consent.js";
import { HOLD_CHANNEL } from "../../core/consent/follow-pages.js";
import { releaseHere } from "../../core/consent/hold.js";
import { mayOpenDatabase } from "../../core/consent/storage-hold.js";
import { heldLock, onLifecycle, openStore, pagePath } from "../../platform.js";
import { holdMessage, postToWorkers, updateHoldLock } from "./hold-lock.js";

/** In the store of configurations. */
const NOTE_KEY = "released.1";

const told = shared("toldWorkers", (): { state?: string } => ({}));

/** Another tab may have held this page's workers, and closed before its release. */
async function repeatRelease(): Promise<void> {
  if (!(await heldLock(HOLD_CHANNEL)) && !consent.isShared) postToWorkers(holdMessage());
}

async function tellWorkers(): Promise<void> {
  const state = JSON.stringify(holdMessage());
  if (state === told.state) return;
  // A page that holds a lock is kept out of the back/forward cache.
  if (told.state === undefined)
    onLifecycle((event) => {
      if (/suspending|closing|resumed/.test(event)) updateHoldLock(event === "resumed" && !!consent.isShared);
      if (event === "visible") repeatRelease().catch(() => undefined);
    });
  told.state = state;
  updateHoldLock();
  postToWorkers(holdMessage());
  if (!(await mayOpenDatabase())) return;
  await openStore("configuration")?.transact((transaction) => {
    if (consent.isShared) transaction.delete(NOTE_KEY);
    else transaction.put(NOTE_KEY, { storedAt: Date.now() });
    return Promise.resolve();
  });
}

async function releaseIfNoted(): Promise<void> {
  const note = (await mayOpenDatabase()) && (await openStore("configuration")?.get(NOTE_KEY));
  const isLocked = await heldLock(HOLD_CHANNEL);
  if (note && !isLocked && consent.isShared) releaseHere();
}

/** Call it after each change of the hold. */
export function shareHold(): void {
  if (consent.isShared === undefined) return;
  // Without storage, a worker stays held until a page releases it.
  (pagePath() ? tellWorkers() : releaseIfNoted()).catch(() => undefined);
}
