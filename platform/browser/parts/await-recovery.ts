import type { Tools } from "../../../src/config/build/plugin-registry.js";
import { getContext } from "../../../src/core/contexts/context-factory.js";
import { consent } from "../../../src/delivery/consent.js";
import { discardStashes, STASH_PREFIX } from "../loader/stash.js";
import { readStash } from "../storage/stash.js";

/**
 * Earlier visits' stashes wait for a file to come into force, since what stands in for one would send nothing. Gives a
 * function that waits for a recovery that has begun.
 */
export function recoverWhenConfigured(tools: Tools): () => Promise<unknown> | undefined {
  if (!readStash(STASH_PREFIX).length) return () => undefined;
  // Whatever fails, the stashes stay for the next visit.
  const load = (): Promise<typeof import("./recover.js") | undefined> => import("./recover.js").catch(() => undefined);
  const loading = load();
  let recovery: Promise<unknown> | undefined;
  consent.deliverers.add({ counts: { queued: 0 }, resume: () => undefined, discard: discardStashes });
  tools.onInForce = (context) => {
    if (context === getContext())
      recovery ??= loading.then((part) => part ?? load()).then((part) => part?.recover(context));
  };
  return () => recovery;
}
