import { type Appender, type DeliveryCounts, NO_COUNTS } from "../../core/appending/appender.js";
import { withDescendants } from "../../core/hierarchy/configuration.js";
import { callSafely } from "../../core/appending/appender-lifecycle.js";
import { monotonicNow } from "../../platform.js";

/** How long an appender that lost its place may go on delivering. */
const RETIREMENT_MS = 5000;

interface Entry {
  readonly appender: Appender | undefined;
  /** The appender, and those that were made with it. */
  readonly owned: readonly Appender[];
  usedAt: number;
}

function addCounts(sum: DeliveryCounts, appender: Appender): DeliveryCounts {
  const counts = appender.getCounts?.();
  if (!counts) return sum;
  return {
    queued: sum.queued + counts.queued,
    delivered: sum.delivered + counts.delivered,
    unconfirmed: sum.unconfirmed + counts.unconfirmed,
    dropped: sum.dropped + counts.dropped,
    lastError: counts.lastError ?? sum.lastError,
  };
}

/** The appenders that a Routing appender has made, one for each key. The one unused for longest gives way. */
export class DynamicAppenders {
  readonly #entries = new Map<string, Entry>();
  readonly #retiring = new Set<Appender>();
  #retired: DeliveryCounts = NO_COUNTS;

  constructor(
    readonly scope: string,
    /** The configuration's own appenders, which it starts and stops. */
    readonly configured: readonly Appender[],
    readonly maxCount: number,
    readonly idleMs: number,
  ) {}

  get all(): Appender[] {
    return [...[...this.#entries.values()].flatMap(({ owned }) => owned), ...this.#retiring];
  }

  get counts(): DeliveryCounts {
    return this.all.reduce(addCounts, this.#retired);
  }

  get(key: string, create: () => Appender | undefined): Appender | undefined {
    const entry = this.#entries.get(key) ?? this.#start(key, create());
    entry.usedAt = monotonicNow();
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    for (const [oldest, { usedAt }] of this.#entries) {
      if (oldest === key || (this.#entries.size <= this.maxCount && entry.usedAt - usedAt < this.idleMs)) break;
      void this.#retire(oldest, RETIREMENT_MS);
    }
    return entry.appender;
  }

  async stop(timeoutMs: number): Promise<void> {
    await Promise.all([...this.#entries.keys()].map((key) => this.#retire(key, timeoutMs)));
  }

  #start(key: string, appender: Appender | undefined): Entry {
    const owned = withDescendants(appender ? [appender] : []).filter((made) => !this.configured.includes(made));
    const host = { scope: `${this.scope}/${key}`, appenders: owned };
    for (const made of [...owned].reverse()) void callSafely(made, "start", host);
    return { appender, owned, usedAt: 0 };
  }

  async #retire(key: string, timeoutMs: number): Promise<void> {
    const owned = this.#entries.get(key)?.owned ?? [];
    this.#entries.delete(key);
    const stop = async (appender: Appender): Promise<void> => {
      this.#retiring.add(appender);
      await callSafely(appender, "stop", timeoutMs);
      this.#retiring.delete(appender);
      // What stays in a stored queue is counted again by whoever opens it next.
      this.#retired = { ...addCounts(this.#retired, appender), queued: 0, lastError: undefined };
    };
    await Promise.all(owned.map(stop));
  }
}
