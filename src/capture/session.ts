import { shared } from "../api/shared-state.js";
import { NO_COUNTS } from "../core/appending/appender.js";
import { consent } from "../core/consent/consent.js";
import { fingerprint } from "../core/safety/fingerprint.js";
import { joinOtherRealms } from "../core/consent/other-realms.js";
import { isErased, ownerships, SESSION_OWNER_KEY } from "../core/consent/owners.js";
import { randomId, readStash, writeStash } from "../platform.js";

export const IDLE_MS = 30 * 60_000;
/** Storage is slow, so a run of events looks at it once in this time. */
const SYNC_MS = 1000;
/** Its value is the id, a space, and the time of the latest event. */
const KEY = "logferry.session.1";

const storedOwner = (): string | undefined => readStash(SESSION_OWNER_KEY)[0]?.[1];

function signedIn(): string | undefined {
  const [ownership] = ownerships().values();
  const hash = ownership?.look().hash;
  return hash && hash !== fingerprint("") ? hash : undefined;
}

class Session {
  #id = "";
  #activeAt = -Infinity;
  /** The hash of the signed-in owner whose session it is. */
  #owner?: string;

  constructor() {
    joinOtherRealms();
    consent.deliverers.add({
      counts: NO_COUNTS,
      resume: () => {
        if (this.#id) this.#sync(Date.now());
      },
      discard: () => {
        this.#end();
        for (const key of [KEY, SESSION_OWNER_KEY]) writeStash(key, undefined);
      },
      erase: (owner) => {
        if (isErased(owner, this.#owner)) this.#end();
        if (isErased(owner, storedOwner())) for (const key of [KEY, SESSION_OWNER_KEY]) writeStash(key, undefined);
        return 0;
      },
    });
  }

  #end(): void {
    this.#id = "";
    this.#activeAt = -Infinity;
  }

  /** Asking counts as activity. */
  get id(): string {
    const now = Date.now();
    const owner = signedIn();
    // One who signs in keeps the session that they had. One who leaves takes it along.
    if (this.#owner && owner !== this.#owner) this.#end();
    const isDue = owner !== this.#owner || Math.abs(now - this.#activeAt) >= SYNC_MS;
    this.#owner = owner;
    if (isDue) this.#sync(now);
    return this.#id;
  }

  #sync(now: number): void {
    const isRecent = (time: number): boolean => Math.abs(now - time) < IDLE_MS;
    const [, id, time] = /^(\w{24}) (\d+)$/.exec(readStash(KEY)[0]?.[1] ?? "") ?? [];
    const isAnothers = ownerships().size && ![undefined, this.#owner].includes(storedOwner());
    if (id && isRecent(Number(time)) && !isAnothers) this.#id = id;
    else if (!isRecent(this.#activeAt)) this.#id = randomId() + randomId();
    this.#activeAt = now;
    if (consent.isHeld || consent.discardings) return;
    writeStash(KEY, `${this.#id} ${now}`);
    if (ownerships().size) writeStash(SESSION_OWNER_KEY, this.#owner);
  }
}

export const openSession = (): { readonly id: string } => shared("session", () => new Session());
