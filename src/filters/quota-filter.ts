import { Level } from "../api/level.js";
import { blankEvent } from "../core/events/create-event.js";
import type { LogEvent } from "../core/events/log-event.js";
import { beforeFlush, type Filter, type FilterResult, type Resend } from "../core/hierarchy/filter.js";
import { fingerprint } from "../core/safety/fingerprint.js";
import { isHidden } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { countOption, durationOption } from "../plugins/quantity-options.js";
import { configurationOption } from "../plugins/structure-options.js";
import { isCount, planCount, sendCount } from "./held-count.js";
import { KEPT_KINDS, type Period, Periods } from "./quota-periods.js";
import { storeCount, takeBack, takeCounts } from "./quota-storage.js";

/** The held-back events of one kind that have not been reported. */
interface Held {
  readonly endsAt: number;
  readonly report: () => void;
  /** Without those that are stored under `key`. */
  events: number;
  key?: string;
  /** Absent from an earlier page's count, until this page meets the kind. */
  sample?: LogEvent;
  resend: Resend;
}

let periods: Periods | undefined;

/** How many filters with each description the configuration that is being built has so far. */
const built = new Map<string, number>();

/** A filter has no name, so it is known by its order among its like. The next configuration then finds the same quota. */
function identify(description: string): string {
  if (!built.size) {
    const startAgain = (): void => {
      stopListening();
      built.clear();
    };
    const stopListening = beforeFlush(startAgain);
    void Promise.resolve().then(startAgain);
  }
  const order = built.get(description) ?? 0;
  built.set(description, order + 1);
  return fingerprint(`${description} ${order}`);
}

/** In V8's form or else the other engines'. A URL's query is left out, since a reload may change it. */
function topFrameOf(stack = ""): string | undefined {
  return (/^ +at .+/m.exec(stack) ?? /^[^@\n]*@.+:\d+$/m.exec(stack))?.[0].replace(/\?[^:]*/, "");
}

function kindOf({ logger, template, message, error }: LogEvent): string {
  const frame = topFrameOf(error?.stack);
  // An error that is logged alone lends its message, which may differ each time.
  return [logger, template ?? (frame ? "" : message), error?.name, frame].join("\n");
}

/** Stands for events of which only a hash is left. */
function unknownSample(level: Level): LogEvent {
  const message = "An earlier page's events were over their quota";
  return { ...blankEvent(level.isAtLeast(Level.WARN) ? level : Level.WARN, "logferry", undefined, 0), message };
}

function takeBackInto(held: Held): void {
  if (held.key) held.events += takeBack(held.key);
  held.key = undefined;
}

class Quota implements Filter {
  readonly #periods = (periods ??= new Periods());
  readonly #held = new Map<string, Held>();
  #hasTakenOver = false;

  constructor(
    readonly id: string,
    readonly max: number,
    readonly perMs: number,
  ) {}

  decide(event: LogEvent, resend?: Resend): FilterResult {
    if (!resend || isCount(event)) return "NEUTRAL";
    if (!this.#hasTakenOver) this.#takeOver(event, resend);
    const kind = fingerprint(this.id + kindOf(event));
    const period = this.#periods.use(kind, event.id, this.max, this.perMs);
    const held = this.#held.get(kind);
    if (held && !held.sample) Object.assign(held, { sample: event, resend });
    // A timer may be late, and each period has a count of its own.
    if (held && held.endsAt <= Date.now()) held.report();
    if (period.events <= this.max) return "NEUTRAL";
    const counting = this.#heldOf(kind, period, event.level, resend);
    counting.sample ??= event;
    counting.events++;
    if (counting.key) this.#reopen(kind, counting);
    return "DENY";
  }

  /** For a count that has grown since it was put aside. A page that is being left will not be told so again. */
  #reopen(kind: string, held: Held): void {
    takeBackInto(held);
    void Promise.resolve().then(() => {
      if (isHidden() && this.#held.get(kind) === held && !this.#putAside(kind, held)) held.report();
    });
  }

  #takeOver({ level }: LogEvent, resend: Resend): void {
    this.#hasTakenOver = true;
    for (const [kind, events] of takeCounts(this.id))
      this.#heldOf(kind, this.#periods.current(kind, this.perMs), level, resend).events += events;
  }

  #heldOf(kind: string, period: Period | undefined, level: Level, resend: Resend): Held {
    const known = this.#held.get(kind);
    if (known) return known;
    if (this.#held.size >= 2 * KEPT_KINDS) this.#held.values().next().value?.report();
    const send = (): void => {
      this.#held.delete(kind);
      takeBackInto(held);
      const suppressed = held.events;
      if (!suppressed) return;
      if (period) period.reported += suppressed;
      this.#periods.saveSoon();
      sendCount(held.resend, held.sample ?? unknownSample(level), `${suppressed} suppressed`, { suppressed });
    };
    const endsAt = period?.endsAt ?? Date.now();
    const report = planCount(endsAt - Date.now(), send, () => this.#putAside(kind, held));
    const held: Held = { endsAt, report, events: 0, resend };
    this.#held.set(kind, held);
    return held;
  }

  /**
   * A reload loop would otherwise cost an event a load. So a count is left to the next page while it is less than what
   * the period has reported already.
   */
  #putAside(kind: string, held: Held): boolean {
    takeBackInto(held);
    const mayWait = held.events > 0 && held.events < (this.#periods.current(kind, this.perMs)?.reported ?? 0);
    held.key = mayWait ? storeCount(this.id, kind, held.events) : undefined;
    if (held.key) held.events = 0;
    return !!held.key;
  }
}

/** Lets through the first `max` events of each kind in each `per`, and then sends one event that counts the rest. */
export const quotaFilter = definePlugin({
  name: "QuotaFilter",
  category: "filter",
  options: {
    /** How many events of one kind pass in a period. A kind is a logger, a template, an error's type and its top frame. */
    max: countOption(100),
    /** How long a period lasts, from its kind's first event. */
    per: durationOption("1m"),
    configuration: configurationOption(),
  },
  create: ({ max, per, configuration }): Filter =>
    new Quota(identify(`${configuration.fileUrl?.split("?")[0] ?? ""} ${per}`), max, per),
});
