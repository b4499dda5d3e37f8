import type { LogEvent } from "../../core/events/log-event.js";
import type { Manager } from "../../core/appending/manager.js";

/** An event that was kept under a key, or without one the note that the key's events were passed on. */
export type Entry = readonly [key: string, event?: LogEvent];

/** Keeps a recording beyond the page. */
export interface Journal {
  write(entry: Entry): void;
  /** Gives the entries of earlier visits, oldest first. */
  read(visit: (entry: Entry) => void): Promise<void>;
  flush(): Promise<void>;
  clear(): Promise<void>;
  stop(): Promise<void>;
}

/** The most events for each key, and the most keys. */
export interface RecordingLimits {
  readonly maxEvents: number;
  readonly maxKeys: number;
}

type Tapes = Map<string, LogEvent[]>;
type Pass = (event: LogEvent) => void;

/** The latest events of each key. The oldest roll out, which is what was asked for and so is not counted as a loss. */
export class Recording implements Manager {
  readonly #tapes: Tapes = new Map();
  /** The keys that were asked for while earlier visits' events were still being read. */
  #owed?: Map<string, Pass>;
  readonly #recovery?: Promise<void>;

  constructor(
    public limits: RecordingLimits,
    readonly journal?: Journal,
  ) {
    this.#recovery = journal && this.#recover(journal);
  }

  add(key: string, event: LogEvent): void {
    // The caller's Error may hold on to a great deal.
    this.#keep(this.#tapes, key, event.thrown ? { ...event, thrown: undefined } : event);
    this.journal?.write([key, event]);
  }

  /** Passes on that key's events, and forgets them. */
  release(key: string, pass: Pass): void {
    const tape = this.#tapes.get(key);
    this.#tapes.delete(key);
    this.#owed?.set(key, pass);
    if (tape ?? this.#owed) this.journal?.write([key]);
    tape?.forEach(pass);
  }

  async releaseAll(pass: Pass): Promise<void> {
    if (this.#owed) await this.#recovery;
    for (const key of [...this.#tapes.keys()]) this.release(key, pass);
  }

  async clear(): Promise<void> {
    if (this.#owed) await this.#recovery;
    this.#tapes.clear();
    await this.journal?.clear();
  }

  async flush(): Promise<void> {
    await this.#recovery;
    await this.journal?.flush();
  }

  stop(): Promise<void> | undefined {
    return this.journal?.stop();
  }

  /** The map's order is that of last use. */
  #keep(tapes: Tapes, key: string, event: LogEvent): void {
    const tape = tapes.get(key) ?? [];
    tapes.delete(key);
    tapes.set(key, tape);
    tape.splice(0, tape.push(event) - this.limits.maxEvents);
    for (const oldest of tapes.keys()) {
      if (tapes.size <= this.limits.maxKeys) break;
      tapes.delete(oldest);
    }
  }

  async #recover(journal: Journal): Promise<void> {
    const owed = (this.#owed = new Map<string, Pass>());
    const earlier: Tapes = new Map();
    await journal.read(([key, event]) => {
      if (event) this.#keep(earlier, key, event);
      else earlier.delete(key);
    });
    this.#owed = undefined;
    for (const [key, tape] of earlier) {
      const pass = owed.get(key);
      if (pass) tape.forEach(pass);
      else this.#tapes.set(key, [...tape, ...(this.#tapes.get(key) ?? [])].slice(-this.limits.maxEvents));
    }
  }
}
