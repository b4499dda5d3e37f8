import { flush } from "../../../api/flush.js";
import { status } from "../../../api/status.js";
import { getContext } from "../../../core/contexts/context-factory.js";
import { consent } from "../../../core/consent/consent.js";
import { type KnownOwnership, ownerships } from "../../../core/consent/owners.js";
import { RETRY_ERROR } from "../../../core/safety/retry-error.js";
import { sleep } from "../../../core/safety/time-limit.js";
import { onSync, openStore } from "../../../platform.js";
import { HASH_MARK } from "../../../plugins/hash-mark.js";
import { OWNER_NOTE_PREFIX, type OwnerNote, SYNC_TAG } from "./owner-note.js";

/** Browsers give a sync a few minutes, and a failed one a few more tries. */
const SYNC_TIMEOUT_MS = 20_000;
const RELEASE_WAIT_MS = 100;
const RELEASE_WAITS = 30;
const NOTE_POLL_MS = 100;

type Owner = Pick<KnownOwnership, "hash" | "turn">;

/** The hash of the page's latest owner, if this worker is to send as that one in place of its own. */
async function ownerToAdopt(collector: string, ownership: KnownOwnership, own: Owner): Promise<string | undefined> {
  const note = (await openStore("configuration")?.get(OWNER_NOTE_PREFIX + collector)) as OwnerNote | undefined;
  const credentials = ownership.credentials?.();
  // Headers from a function are the worker's own affair, so they go with its own answer, if it has one.
  if (!note || (own.turn && (own.hash === note.hash || credentials === undefined))) return undefined;
  if (credentials === undefined || credentials === note.credentials) return note.hash;
  status.warn(
    "Background Sync leaves an owner's events to the next visit: this worker's headers differ from the page's.",
  );
  return undefined;
}

/** Makes the page's latest owner this worker's too. Gives what ends that. */
async function followOwner(collector: string, ownership: KnownOwnership): Promise<() => void> {
  const { source, hash, turn } = ownership.look();
  let adopted = await ownerToAdopt(collector, ownership, { hash, turn });
  const following = (ownership.source = () => (adopted ? HASH_MARK + adopted : source()));
  // Retries go on for a while, in which someone may sign out.
  void (async () => {
    while (ownership.source === following) {
      await sleep(NOTE_POLL_MS);
      adopted = await ownerToAdopt(collector, ownership, { hash, turn }).catch(() => undefined);
    }
  })();
  return () => {
    if (ownership.source === following) ownership.source = source;
  };
}

async function deliver(): Promise<void> {
  await getContext().load?.wait(SYNC_TIMEOUT_MS);
  // A worker that holds itself looks for the page's release as it starts.
  for (let waits = 0; consent.isShared && waits < RELEASE_WAITS; waits++) await sleep(RELEASE_WAIT_MS);
  const owned = consent.isHeld ? [] : [...ownerships()];
  const endings = await Promise.all(owned.map(async (entry) => followOwner(...entry)));
  const { queued } = await flush({ timeout: SYNC_TIMEOUT_MS });
  for (const end of endings) end();
  if (queued) throw Object.assign(new Error(`logferry: ${queued} events are still queued`), { name: RETRY_ERROR });
}

/**
 * Call it at the top level of a service worker that is configured as its pages are. When Background Sync wakes the
 * worker, it delivers what they left in an `IndexedDbQueue` that has `backgroundSync`.
 */
export function deliverOnSync(): void {
  onSync(SYNC_TAG, deliver);
}
