import { flush } from "../../../api/flush.js";
import { onSync } from "../../../platform.js";

export const SYNC_TAG = "logferry";
/** Browsers give a sync a few minutes, and a failed one a few more tries. */
const SYNC_TIMEOUT_MS = 20_000;

/**
 * Call it at the top level of a service worker that is configured as its pages are. When Background Sync wakes the
 * worker, it delivers what they left in an `IndexedDbQueue` that has `backgroundSync`.
 */
export function deliverOnSync(): void {
  onSync(SYNC_TAG, async () => {
    const { queued } = await flush({ timeout: SYNC_TIMEOUT_MS });
    if (queued) throw new Error(`logferry: ${queued} events are still queued`);
  });
}
