import type { Store } from "../../../platform.js";
import { dropsIn } from "../drops.js";
import { DurableLog } from "./durable-log.js";

/** Drops what has expired in a store that no log has open, and so none tidies. Returns how many events those were. */
export async function sweepStore(store: Store, name: "queue" | "history"): Promise<number> {
  const log = new DurableLog(store, name, "sweeper", { maxBytes: 0, maxAgeMs: 0, loanMs: 0 }, () => undefined);
  try {
    await log.tidy();
    const events = dropsIn(log.waiting.unreported) + dropsIn(await log.stored.clear());
    log.waiting.clear();
    return events;
  } finally {
    log.close();
  }
}
