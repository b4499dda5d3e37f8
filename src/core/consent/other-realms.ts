// What this realm does at the word of the origin's other tabs and workers.
import { openChannel, pagePath } from "../../platform.js";
import { consent, resumeAll } from "./consent.js";
import { followPages } from "./follow-pages.js";

export const ERASE_CHANNEL = "logferry.erase.1";

/** A request has the owner's hash, or empty text for everyone. Each realm answers with null, and then a number of events. */
export type EraseMessage = [id: string, ownerOrEvents: string | number | null];

let hasJoined = false;
let latest: Promise<unknown> | undefined;

/** Gives the number of events that went. Nothing is sent meanwhile. */
export async function eraseHere(owner: string): Promise<number> {
  consent.discardings++;
  // Two at once, as when each tab hears of a sign-out, would each count the other's.
  while (latest) await latest;
  // One that fails must not keep the others from it. Whoever asked goes through storage once more, and hears of that.
  const results = await (latest = Promise.allSettled([...consent.deliverers].map(async (one) => one.erase?.(owner))));
  latest = undefined;
  consent.discardings--;
  resumeAll();
  return (results as { value?: number }[]).reduce((sum, { value = 0 }) => sum + value, 0);
}

/** Call it before keeping or sending anything. */
export function joinOtherRealms(): void {
  if (hasJoined) return;
  hasJoined = true;
  const channel = openChannel(ERASE_CHANNEL, async ([id, owner]: EraseMessage) => {
    if (typeof owner !== "string") return;
    channel?.postMessage([id, null]);
    channel?.postMessage([id, await eraseHere(owner)]);
  });
  // A message would put a page out of the back/forward cache, so only workers hear of holds.
  if (channel && !pagePath()) followPages();
}
