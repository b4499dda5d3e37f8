import { monotonicNow } from "../../platform.js";
import { type Chunk, eventsIn } from "../batches/chunk.js";
import { partOf } from "../batches/take-batch.js";
import { Flakiness, Trial } from "./trial.js";

/** Most outages are over by then, and their events keep their order. */
const KEEP_ORDER_MS = 10_000;
const MAX_MISSES = 2;
const MAX_FAILED_COPIES = 3;
/** A batch of 2 to this power is as good as a full one. */
const MAX_DOUBLINGS = 9;

/** Which events a request carries. */
export interface Choice {
  readonly events: number;
  readonly skip: number;
  readonly isControl?: boolean;
  /** An event that was accepted earlier, to send again in place of the queue's. */
  readonly copy?: Chunk;
}

/** What follows a failure: a back-off, another request at once, or the dropping of its one event. */
export type NextStep = "wait" | "go on" | "drop";

/**
 * Tells an outage from a bad record, and finds the record. While nothing is accepted it only tries single events, at
 * the back-off's pace. Once one is, it halves what fails until a record fails alone, and puts that on trial.
 */
export class RefusalSearch {
  /** Whether the collector has accepted something in the midst of the present failures. */
  #isAlive = false;
  #failures = 0;
  #failingSince = 0;
  #isRefusing = false;
  #isSlow = false;
  #maxEvents = Infinity;
  #size = 0;
  #probedSize = 0;
  /** Bad records in a row. The more there are, the more of the later events each control takes past them. */
  #run = 0;
  #accepted?: Chunk;
  #trial?: Trial;
  readonly #flakiness = new Flakiness();

  /** `size` is the queue's. */
  choose(size: number): Choice {
    this.#size = size;
    const anywhere = 1 + Math.floor(Math.random() * (size - 1));
    const trial = this.#trial;
    if (this.#isAlive && trial && (trial.needsControl || (this.#isSlow && size > 1 && !trial.misses))) {
      if (size < 2 || trial.misses >= MAX_MISSES) return { events: 1, skip: 0, isControl: true, copy: this.#accepted };
      const events = 2 ** this.#run;
      return { events, skip: trial.misses ? anywhere : Math.max(1, size - events), isControl: true };
    }
    const probes = this.#failures - (this.#isRefusing ? 2 : 3);
    if (this.#isAlive || probes < 0) return { events: this.#maxEvents, skip: 0 };
    const mayPass = probes > 0 && (this.#isRefusing || monotonicNow() - this.#failingSince > KEEP_ORDER_MS);
    // The newest event goes first, unless it has been tried.
    return { events: 1, skip: !mayPass || size < 2 ? 0 : size === this.#probedSize ? anywhere : size - 1 };
  }

  /** `followsSplit` if a larger batch of this backlog was refused for its size. */
  noteAccepted({ skip, isControl }: Choice, chunk: Chunk, followsSplit: boolean): void {
    this.#accepted = partOf(chunk, 0, 1);
    this.#isAlive ||= this.#failures > 1;
    this.#failures = this.#probedSize = 0;
    if (isControl) this.#trial?.noteControlAccepted();
    else if (this.#trial && !skip) {
      this.#flakiness.note(this.#trial.strikes, 1);
      this.reset();
    } else if (!skip) {
      this.#run = 0;
      if (this.#maxEvents < Infinity && (this.#maxEvents *= 2) > 2 ** MAX_DOUBLINGS) this.reset();
    }
    this.#isAlive ||= followsSplit;
  }

  /** `isRefusal` if the answer may well be about the events, and `isSlow` if the time ran out. */
  noteFailed(choice: Choice, chunks: readonly Chunk[], isRefusal: boolean, isSlow: boolean): NextStep {
    if (!this.#isAlive || choice.copy) {
      if (!this.#failures++) this.#failingSince = monotonicNow();
      this.#isRefusing = isRefusal || isSlow;
      if (choice.skip) this.#probedSize = this.#size;
      if (choice.copy) this.#flakiness.note(1, 0);
      this.#trial?.drawLots();
      this.#isAlive &&= this.#failures < MAX_FAILED_COPIES;
      return "wait";
    }
    const events = eventsIn(chunks);
    if (choice.isControl && this.#trial) {
      this.#trial.misses++;
      this.#trial.drawLots();
      this.#run = 0;
      return "go on";
    }
    this.#maxEvents = Math.ceil(events / 2);
    if (events > 1) return "go on";
    const record = String(chunks[0]?.records[0]);
    if (this.#trial?.record !== record) this.#trial = new Trial(record, this.#flakiness);
    // A trial by timeouts is long, and the later events must not wait for its end.
    this.#isSlow = isSlow;
    if (isSlow) this.#run = MAX_DOUBLINGS;
    if (!this.#trial.strike()) return "go on";
    if (!this.#trial.misses) this.#run = Math.min(this.#run + 1, MAX_DOUBLINGS);
    this.#trial = undefined;
    return "drop";
  }

  /** Goes back to whole batches. */
  reset(): void {
    this.#isAlive = false;
    this.#failures = this.#run = 0;
    this.#maxEvents = Infinity;
    this.#trial = undefined;
  }
}
