import { shared } from "../api/shared-state.js";
import { NO_COUNTS } from "../core/appending/appender.js";
import { consent } from "../delivery/consent.js";
import { randomId, readStash, writeStash } from "../platform.js";

export const IDLE_MS = 30 * 60_000;
/** Storage is slow, so a run of events looks at it once in this time. */
const SYNC_MS = 1000;
/** Its value is the id, a space, and the time of the latest event. */
const KEY = "logferry.session.1";

class Session {
  #id = "";
  #activeAt = -Infinity;

  constructor() {
    consent.deliverers.add({
      counts: NO_COUNTS,
      resume: () => {
        if (this.#id) this.#sync(Date.now());
      },
      discard: () => {
        this.#id = "";
        this.#activeAt = -Infinity;
        writeStash(KEY, undefined);
      },
    });
  }

  /** Asking counts as activity. */
  get id(): string {
    const now = Date.now();
    if (Math.abs(now - this.#activeAt) >= SYNC_MS) this.#sync(now);
    return this.#id;
  }

  #sync(now: number): void {
    const isRecent = (time: number): boolean => Math.abs(now - time) < IDLE_MS;
    const [, id, time] = /^(\w{24}) (\d+)$/.exec(readStash(KEY)[0]?.[1] ?? "") ?? [];
    if (id && isRecent(Number(time))) this.#id = id;
    else if (!isRecent(this.#activeAt)) this.#id = randomId() + randomId();
    this.#activeAt = now;
    if (!consent.isHeld && !consent.discardings) writeStash(KEY, `${this.#id} ${now}`);
  }
}

export const openSession = (): { readonly id: string } => shared("session", () => new Session());
