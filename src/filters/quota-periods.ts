// How much of its quota each kind of event has used. It outlasts configurations, and in a page it outlasts reloads.
import { NO_COUNTS } from "../core/appending/appender.js";
import { consent } from "../core/consent/consent.js";
import { hasOwnSite, onLifecycle, readStash, setTimer } from "../platform.js";
import { eraseQuotas, PERIODS_KEY, store } from "./quota-storage.js";

/** Twice as many may gather, so that a new flood has time to stand out from kinds that came once. */
export const KEPT_KINDS = 500;
/** Storage is slow, so a run of events writes to it once in this time. */
const SAVE_DELAY_MS = 1000;

/** One kind's use of one filter's quota, from its first event until `endsAt`. */
export interface Period {
  readonly endsAt: number;
  max: number;
  /** With those that were held back. */
  events: number;
  /** How many held-back events have been reported. */
  reported: number;
  latestId?: string;
}

type StoredPeriod = [kind: string, endsAt: number, max: number, events: number, reported: number];

const isStoredPeriod = (value: unknown): value is StoredPeriod =>
  Array.isArray(value) && value.length === 5 && value.slice(1).every((number) => Number.isFinite(number));

function storedPeriods(): StoredPeriod[] {
  try {
    return (JSON.parse(readStash(PERIODS_KEY)[0]?.[1] ?? "[]") as unknown[]).filter(isStoredPeriod);
  } catch {
    // The next save replaces damaged text.
    return [];
  }
}

/** All that are over their quota rank the same, so that later floods cannot push out an earlier one. */
const rankOf = ({ events, max }: Period): number => Math.min(events / (max + 1), 1);

export class Periods {
  #byKind = new Map<string, Period>();
  #isUnsaved = false;
  #cancelSave?: () => void;

  constructor() {
    if (!hasOwnSite) return;
    this.#mergeStored();
    consent.deliverers.add({
      counts: NO_COUNTS,
      resume: () => {
        this.#save();
      },
      discard: () => {
        this.#byKind.clear();
        this.#isUnsaved = false;
        eraseQuotas();
      },
      // They are the device's, and say nothing of an owner.
      erase: (owner) => {
        if (!owner) this.#byKind.clear();
        this.#isUnsaved &&= !!owner;
        return 0;
      },
    });
  }

  /** Undefined if the kind has none now. One that would last longer than `perMs` shows a clock that was set back. */
  current(kind: string, perMs: number): Period | undefined {
    const period = this.#byKind.get(kind);
    const leftMs = (period?.endsAt ?? 0) - Date.now();
    return leftMs > 0 && leftMs <= perMs ? period : undefined;
  }

  /** Counts an event. Two filters that share a quota count it once. */
  use(kind: string, eventId: string, max: number, perMs: number): Period {
    let period = this.current(kind, perMs);
    if (!period) {
      this.#byKind.delete(kind);
      this.#prune();
      this.#byKind.set(kind, (period = { endsAt: Date.now() + perMs, max, events: 0, reported: 0 }));
    }
    if (period.latestId !== eventId) period.events++;
    period.latestId = eventId;
    period.max = max;
    this.saveSoon();
    return period;
  }

  saveSoon(): void {
    this.#isUnsaved = true;
    if (!hasOwnSite || this.#cancelSave) return;
    const cancelTimer = setTimer(this.#save, SAVE_DELAY_MS);
    const stopListening = onLifecycle(this.#save);
    this.#cancelSave = () => {
      cancelTimer();
      stopListening();
    };
  }

  readonly #save = (): void => {
    this.#cancelSave?.();
    this.#cancelSave = undefined;
    if (!this.#isUnsaved) return;
    this.#mergeStored();
    const live = [...this.#byKind].filter(([, { endsAt }]) => endsAt > Date.now());
    const rows = live.map(([kind, { endsAt, max, events, reported }]): StoredPeriod => [
      kind,
      endsAt,
      max,
      events,
      reported,
    ]);
    this.#isUnsaved = !store(PERIODS_KEY, JSON.stringify(rows));
  };

  /** The higher count wins, so it does no harm to merge twice, or for two tabs to write at once. */
  #mergeStored(): void {
    for (const [kind, endsAt, max, events, reported] of storedPeriods()) {
      const own = this.#byKind.get(kind);
      if (!own || own.endsAt <= Date.now()) this.#byKind.set(kind, { endsAt, max, events, reported });
      // A period that began after ours is left to its tab. It may be from before the clock was set back.
      else if (endsAt > Date.now() && endsAt <= own.endsAt) {
        own.events = Math.max(own.events, events);
        own.reported = Math.max(own.reported, reported);
      }
    }
    this.#prune();
  }

  #prune(): void {
    if (this.#byKind.size < 2 * KEPT_KINDS) return;
    const live = [...this.#byKind].filter(([, { endsAt }]) => endsAt > Date.now());
    this.#byKind = new Map(live.sort(([, a], [, b]) => rankOf(b) - rankOf(a)).slice(0, KEPT_KINDS));
  }
}
