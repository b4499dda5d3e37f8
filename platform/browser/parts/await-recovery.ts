import type { Tools } from "../../../src/config/build/plugin-registry.js";
import { getContext } from "../../../src/core/contexts/context-factory.js";
import { consent } from "../../../src/core/consent/consent.js";
import { ownerships } from "../../../src/core/consent/owners.js";
import { discardStashes, STASH_PREFIX } from "../loader/stash.js";
import { readStash } from "../storage/stash.js";

/**
 * Earlier visits' stashes wait for a file to come into force, since what stands in for one would send nothing. Gives a
 * function that waits for a recovery that has begun.
 */
export function recoverWhenConfigured(tools: Tools): () => Promise<unknown> | undefined {
  const hasStashes = readStash(STASH_PREFIX).length;
  // Whatever fails, the stashes stay for the next visit.
  const load = (): Promise<typeof import("./recover.js") | undefined> => import("./recover.js").catch(() => undefined);
  const loading = hasStashes ? load() : Promise.resolve(undefined);
  let recovery: Promise<unknown> | undefined;
  if (hasStashes) consent.deliverers.add({ counts: { queued: 0 }, resume: () => undefined, discard: discardStashes });
  tools.onInForce = (context) => {
    // The part also notes, for later visits' stashes, how the owner is found.
    if (context === getContext() && (hasStashes || ownerships().size))
      recovery ??= loading.then((part) => part ?? load()).then((part) => part?.recover(context));
  };
  return () => (hasStashes ? recovery : undefined);
}
