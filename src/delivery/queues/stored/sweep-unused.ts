import { openStore } from "../../../platform.js";
import { DurableLog } from "./durable-log.js";
import { openLogs } from "./other-destinations.js";
import { hasStash } from "./stash.js";

/** Drops what has expired in a store that no log has open, and so none tidies. Returns how many events those were. */
export async function sweepUnused(name: "queue" | "history"): Promise<number> {
  const store = openStore(name);
  if (!store || [...openLogs].some(({ storeName }) => storeName === name)) return 0;
  const keys = await store.transact((transaction) => transaction.keys("", 1));
  if (!keys.length && !hasStash()) return 0;
  const log = new DurableLog(store, name, "sweeper", { maxBytes: 0, maxAgeMs: 0, loanMs: 0 }, () => undefined);
  try {
    await log.tidy();
    const events = log.waiting.unreported + (await log.stored.clear());
    log.waiting.clear();
    return events;
  } finally {
    log.close();
  }
}
