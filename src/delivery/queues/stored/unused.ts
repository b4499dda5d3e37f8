// What can be known of stored logs without the code that reads them.
import { shared } from "../../../api/shared-state.js";
import { readStash, type Store } from "../../../platform.js";

export const STASH_PREFIX = "logferry.v1.";

export const openLogs = shared(
  "openLogs",
  () => new Set<{ readonly destination: string; readonly storeName: string }>(),
);

/** Whether a store that no log has open may hold anything. */
export async function needsSweeping(store: Store, name: string): Promise<boolean> {
  if ([...openLogs].some(({ storeName }) => storeName === name)) return false;
  const keys = await store.transact((transaction) => transaction.keys("", 1));
  return keys.length + readStash(STASH_PREFIX).length > 0;
}
