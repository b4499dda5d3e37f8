import { NO_COUNTS } from "../../core/appending/appender.js";
import type { LogEvent } from "../../core/events/log-event.js";
import type { Manager } from "../../core/appending/manager.js";
import { warnOfFailure } from "../../core/safety/attempt.js";
import { consent, type Deliverer } from "../../core/consent/consent.js";
import { countLoss } from "../../core/safety/losses.js";
import { isErased } from "../../core/consent/owners.js";
import { mayOpenDatabase, mayStore } from "../../core/consent/storage-hold.js";
import { total } from "../../delivery/batches/chunk.js";
import { randomId } from "../../platform.js";
import { fromWire, toWire } from "../forwarding/wire-event.js";
import type { Ask } from "./ask-store.js";

/** The most events for each key, and the most keys. */
export interface RecordingLimits {
  readonly maxEvents: number;
  readonly maxKeys: number;
}

type Tapes = Map<string, LogEvent[]>;
type Pass = (event: LogEvent) => void;
/** An event that was kept under a key, or without one the note that the key's events were passed on. */
type Line = [writer: string, key: string, event?: unknown];

/** Memory has each of this visit's events too, so a store that fails costs none of them. */
function warn(thrown: unknown): void {
  warnOfFailure("A recording store", thrown);
}

/** The latest events of each key. The oldest roll out, which is what was asked for and so is not counted as a loss. */
export class Recording implements Manager, Deliverer {
  readonly counts = NO_COUNTS;
  readonly #tapes: Tapes = new Map();
  /** The keys that were asked for while earlier visits' events were still being read. */
  #owed?: Map<string, Pass>;
  /** Absent until the store may be used. */
  #recovery?: Promise<void>;
  /** Whether some events were kept while it could not be. */
  #isBehind = false;
  readonly #self = randomId();

  constructor(
    public limits: RecordingLimits,
    readonly ask?: Ask,
    readonly owner?: string,
  ) {
    consent.deliverers.add(this);
    this.resume();
  }

  resume(): void {
    const { ask } = this;
    if (!ask || !mayStore()) return;
    const wasUsed = !!this.#recovery;
    this.#recovery ??= this.#recover(ask);
    if (!this.#isBehind) return;
    this.#isBehind = false;
    if (wasUsed) ask("clear").then(this.#writeAll, warn);
    else this.#writeAll();
  }

  async discard(): Promise<void> {
    await this.clear();
  }

  erase(owner: string): number | Promise<number> {
    return isErased(owner, this.owner) ? this.clear() : 0;
  }

  add(key: string, event: LogEvent): void {
    // The caller's Error may hold on to a great deal.
    this.#keep(this.#tapes, key, event.thrown ? { ...event, thrown: undefined } : event);
    this.#write(key, event);
  }

  /** Passes on that key's events, and forgets them. */
  release(key: string, pass: Pass): void {
    const tape = this.#tapes.get(key);
    this.#tapes.delete(key);
    this.#owed?.set(key, pass);
    if (tape ?? this.#owed) this.#write(key);
    tape?.forEach(pass);
  }

  async releaseAll(pass: Pass): Promise<void> {
    if (this.#owed) await this.#recovery;
    for (const key of [...this.#tapes.keys()]) this.release(key, pass);
  }

  /** Gives the number of events. */
  async clear(): Promise<number> {
    // A store is read before anything else is asked of it. During a hold, that must create no database.
    if (this.ask && !this.#recovery && (await mayOpenDatabase())) this.#recovery ??= this.#recover(this.ask);
    if (this.#owed) await this.#recovery;
    const events = total(this.#tapes.values(), ({ length }) => length);
    this.#tapes.clear();
    if (this.#recovery) await this.ask?.("clear");
    return events;
  }

  async flush(): Promise<void> {
    await this.#recovery;
    if (this.#recovery) await this.ask?.("flush").catch(warn);
  }

  stop(): Promise<void> | undefined {
    consent.deliverers.delete(this);
    return this.#recovery && this.ask?.("close").catch(warn);
  }

  readonly #writeAll = (): void => {
    for (const [key, tape] of this.#tapes) for (const event of tape) this.#write(key, event);
  };

  #write(key: string, event?: LogEvent): void {
    this.#isBehind ||= !mayStore();
    if (this.#isBehind) return;
    this.ask?.(
      "append",
      JSON.stringify([this.#self, key, event && { ...toWire(event).logferry, realm: event.realm }]),
    ).catch(warn);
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

  async #recover(ask: Ask): Promise<void> {
    const owed = (this.#owed = new Map<string, Pass>());
    const earlier: Tapes = new Map();
    try {
      (await ask<string[]>("read")).forEach((line) => {
        try {
          const [writer, key, logferry] = JSON.parse(line) as Line;
          if (writer === this.#self) return;
          if (logferry) this.#keep(earlier, key, fromWire({ logferry }) as LogEvent);
          else earlier.delete(key);
        } catch {
          countLoss("An event that the FlightRecorder stored is damaged, and is dropped.");
        }
      });
    } catch (thrown) {
      warn(thrown);
    }
    this.#owed = undefined;
    for (const [key, tape] of earlier) {
      const pass = owed.get(key);
      if (pass) tape.forEach(pass);
      else this.#tapes.set(key, [...tape, ...(this.#tapes.get(key) ?? [])].slice(-this.limits.maxEvents));
    }
  }
}
