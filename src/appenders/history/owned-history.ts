import { consent, type Deliverer } from "../../core/consent/consent.js";
import { isErased } from "../../core/consent/owners.js";
import { NO_COUNTS } from "../../core/appending/appender.js";
import type { QueueLimits } from "../../delivery/queues/queue.js";
import { HistoryManager } from "./history-manager.js";

/** One owner's history, or without a hash the one that has no owner. */
export class OwnedHistory extends HistoryManager {
  readonly #deliverer: Deliverer;

  constructor(key: string, limits: QueueLimits, owner: string | undefined) {
    super(key, limits);
    this.#deliverer = {
      counts: NO_COUNTS,
      resume: () => undefined,
      discard: () => undefined,
      erase: (erased) => (isErased(erased, owner) ? this.clear() : 0),
    };
    consent.deliverers.add(this.#deliverer);
  }

  override stop(): Promise<void> {
    consent.deliverers.delete(this.#deliverer);
    return super.stop();
  }
}
