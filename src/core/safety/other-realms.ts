// What this realm does at the word of the origin's other tabs and workers.
import { shared } from "../../api/shared-state.js";
import { heldLocks, openChannel, pagePath } from "../../platform.js";
import { consent, resumeAll } from "./consent.js";
import { HOLD_LOCK, holdHere, releaseHere } from "./hold.js";

/** A message would put a page out of the back/forward cache, so only workers listen to the second. */
export const ERASE_CHANNEL = "logferry.erase.1";
export const HOLD_CHANNEL = "logferry.hold.1";

/** A request has `owner`, a hash or null for everyone. Its answers have `events`: first null, and then the number. */
export interface EraseMessage {
  readonly id: string;
  readonly owner?: string | null;
  readonly events?: number | null;
}

/** Gives the number of events that went. Nothing is sent meanwhile. */
export async function eraseHere(owner: string | undefined): Promise<number> {
  consent.discardings++;
  try {
    const counts = await Promise.all([...consent.deliverers].map(async (one) => (await one.erase?.(owner)) ?? 0));
    return counts.reduce((sum, count) => sum + count, 0);
  } finally {
    consent.discardings--;
    resumeAll();
  }
}

function followPages(): void {
  let hasHeard = false;
  // The message is whether storage is held too, or null for a release.
  const obey = (isStorageHeld: boolean | null): void => {
    hasHeard = true;
    if (isStorageHeld !== null) holdHere({ store: !isStorageHeld, workers: true });
    else if (consent.isShared) releaseHere();
  };
  openChannel(HOLD_CHANNEL, obey);
  consent.asking = heldLocks()?.then((names) => {
    consent.asking = undefined;
    for (const name of hasHeard ? [] : names) if (name.startsWith(HOLD_LOCK)) obey(name.endsWith("true"));
    resumeAll();
  });
}

/** Call it before keeping or sending anything. */
export function joinOtherRealms(): void {
  shared("hasJoined", () => {
    const channel = openChannel(ERASE_CHANNEL, ({ id, owner }: EraseMessage) => {
      if (owner === undefined) return;
      const answer = (events: number | null): void => channel?.postMessage({ id, events });
      answer(null);
      eraseHere(owner ?? undefined).then(answer, () => {
        answer(0);
      });
    });
    if (channel && !pagePath()) followPages();
    return true;
  });
}
