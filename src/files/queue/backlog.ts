import { chunkOf } from "../../delivery/batches/chunk-of.js";
import { type Chunk, total } from "../../delivery/batches/chunk.js";
import { addDrops, type Drops, dropsIn, readDrops } from "../../delivery/queues/drops.js";
import type { QueueLimits } from "../../delivery/queues/queue.js";
import { warnOfOverflow } from "../../delivery/queues/memory-queue.js";
import { disk, randomId, setTimer } from "../../platform.js";
import { QUIET_MS } from "./segment-writer.js";
import {
  isKept,
  newId,
  pathOf,
  readReasons,
  readSegment,
  type Segment,
  segmentsIn,
  timeOf,
  writeReasons,
} from "./segments.js";

const TOUCH_MS = 400;
/** A taker that has not touched its file for this long is dead. If it was only busy, the events are sent twice. */
const ABANDONED_MS = 1500;

export interface BacklogListener {
  onDropped(events: number): void;
  /** A count, of any process's drops, that this one now has to tell the collector of. */
  onUnreported(drops: Drops): void;
}

/** The files of one destination in a folder that other processes may share. Whoever renames a file has it. */
export class Backlog {
  /** The events in the files that nobody has taken, and in those whose taker may be dead. */
  events = 0;
  bytes = 0;
  #waiting: Segment[] = [];
  /** The files that count dropped events, as of the last look. */
  #counts: Segment[] = [];
  /** By id, with the number of their events that are not yet settled. */
  readonly #taken = new Map<string, { readonly segment: Segment; left: number }>();
  readonly #taker = randomId();
  readonly #openedAt = Date.now();
  #cancelTouch?: () => void;

  constructor(
    readonly folder: () => string,
    readonly destination: string,
    readonly limits: QueueLimits,
    readonly listener: BacklogListener,
  ) {}

  /** Whether an earlier process has files of which it is too soon to tell that they are abandoned. */
  get isUnsure(): boolean {
    return (
      Date.now() - this.#openedAt < 2 * ABANDONED_MS &&
      this.#waiting.some((segment) => timeOf(segment) <= this.#openedAt + 1)
    );
  }

  /** When the oldest file that waits, or that this process has taken, was begun. */
  get oldestAt(): number {
    const taken = [...this.#taken.values()].map(({ segment }) => segment);
    return Math.min(...[...this.#waiting.slice(0, 1), ...taken].map(timeOf).map(Math.floor));
  }

  /** Reads the folder, and drops what is too old or too much. `spare` bytes are left free, and `own` is being written. */
  look(spare = 0, own?: string): void {
    const folder = this.folder();
    const mine: Segment[] = [];
    const dropped = { expired: 0, overflow: 0 };
    this.#counts = [];
    for (const found of segmentsIn(folder)) {
      const isMine = found.destination === this.destination;
      const isExpired = Date.now() - timeOf(found) > this.limits.maxAgeMs;
      if (found.state === "dropped") {
        if (isMine || isExpired) this.#counts.push(found);
      } else if (isExpired && found.id !== own && !this.#taken.has(found.id)) dropped.expired += this.#drop(found);
      else if (isMine) mine.push(found);
    }
    const sizeOf = (segment: Segment): number => segment.bytes || (disk.facts(pathOf(folder, segment))?.size ?? 0);
    this.bytes = total(mine, sizeOf);
    this.#waiting = [];
    for (const segment of mine) {
      if (segment.state === "ready" && !isKept(segment) && this.bytes + spare > this.limits.maxBytes) {
        this.bytes -= segment.bytes;
        dropped.overflow += this.#drop(segment);
        warnOfOverflow(this.limits);
      } else if (!this.#taken.has(segment.id) && (segment.id === own || this.#mayBecomeOurs(segment)))
        this.#waiting.push(segment);
    }
    this.events = total(this.#waiting, (segment) => this.#eventsIn(segment));
    if (dropsIn(dropped)) this.#storeCount(addDrops(this.#takeCounts(), dropped));
  }

  /** Call it when a report is likely to arrive, since a count in memory does not outlive a kill. */
  takeCount(): void {
    this.listener.onUnreported(this.#takeCounts());
  }

  /** Takes the oldest file that is free, as of the last look. For the sake of order, it waits for one that may soon be. */
  take(): Chunk | undefined {
    const folder = this.folder();
    for (const found of [...this.#waiting]) {
      if (!this.#isFree(found)) break;
      this.#waiting.splice(this.#waiting.indexOf(found), 1);
      this.events -= this.#eventsIn(found);
      const segment: Segment = { ...found, state: "taken", taker: this.#taker };
      const path = pathOf(folder, segment);
      // It is touched first, so that it never looks abandoned under its new name.
      if (!disk.touch(pathOf(folder, found)) || !disk.rename(pathOf(folder, found), path)) continue;
      const { framing, records, lost } = readSegment(path, found.events);
      this.listener.onDropped(lost);
      this.listener.onUnreported({ damaged: lost });
      this.#taken.set(found.id, { segment, left: records.length });
      this.settle(found.id, 0);
      this.#cancelTouch ??= setTimer(this.#touch, TOUCH_MS);
      if (records.length) return { ...chunkOf(records, framing), id: found.id };
    }
    return undefined;
  }

  /** Removes a file once all of its events have been delivered or dropped. */
  settle(id: string, events: number): void {
    const taken = this.#taken.get(id);
    if (!taken || (taken.left -= events) > 0) return;
    this.#taken.delete(id);
    disk.remove(pathOf(this.folder(), taken.segment));
  }

  /** Leaves the files that it has taken, and a count that has not been reported, to the next process. */
  release(unreported: Drops): void {
    const folder = this.folder();
    this.#cancelTouch?.();
    for (const { segment } of this.#taken.values())
      disk.rename(pathOf(folder, segment), pathOf(folder, { ...segment, state: "ready", taker: undefined }));
    this.#taken.clear();
    if (dropsIn(unreported)) this.#storeCount(unreported);
  }

  /** Gives the number of events that were not taken. */
  clear(): number {
    for (const id of [...this.#taken.keys()]) this.settle(id, Infinity);
    this.look();
    this.#takeCounts();
    const { events } = this;
    for (const segment of this.#waiting.splice(0)) disk.remove(pathOf(this.folder(), segment));
    this.events = 0;
    return events;
  }

  /** Removes other destinations' files. Gives the number of events. */
  eraseOthers(covers: (destination: string) => boolean): number {
    const others = segmentsIn(this.folder()).filter(({ destination }) => destination !== this.destination);
    return total(others, (segment) => {
      if (!covers(segment.destination)) return 0;
      const events = segment.state === "dropped" ? 0 : this.#eventsIn(segment);
      return disk.remove(pathOf(this.folder(), segment)) ? events : 0;
    });
  }

  readonly #touch = (): void => {
    this.#cancelTouch = this.#taken.size ? setTimer(this.#touch, TOUCH_MS) : undefined;
    try {
      for (const { segment } of this.#taken.values()) disk.touch(pathOf(this.folder(), segment));
    } catch {
      // Then another process may send them too.
    }
  };

  #mayBecomeOurs(segment: Segment): boolean {
    return (
      this.#isFree(segment) || (timeOf(segment) <= this.#openedAt + 1 && Date.now() - this.#openedAt < 2 * ABANDONED_MS)
    );
  }

  #isFree(segment: Segment): boolean {
    if (segment.state === "ready") return true;
    const idleMs = Math.abs(Date.now() - (disk.facts(pathOf(this.folder(), segment))?.modifiedAt ?? 0));
    return idleMs > (segment.state === "open" ? 2 * QUIET_MS : ABANDONED_MS);
  }

  #eventsIn(segment: Segment): number {
    if (segment.events) return segment.events;
    try {
      const { records, lost } = readSegment(pathOf(this.folder(), segment), 0);
      return records.length + lost;
    } catch {
      // Another process has just renamed it.
      return 0;
    }
  }

  /** Gives the number of events, which is 0 if another process was first. */
  #drop(segment: Segment): number {
    const events = this.#eventsIn(segment);
    if (!disk.remove(pathOf(this.folder(), segment))) return 0;
    this.listener.onDropped(events);
    return events;
  }

  #takeCounts(): Drops {
    let drops: Drops = {};
    for (const found of this.#counts.splice(0)) {
      const path = pathOf(this.folder(), found);
      const reasons = readReasons(path);
      if (disk.remove(path)) drops = addDrops(drops, readDrops(found.events, reasons));
    }
    return drops;
  }

  #storeCount(drops: Drops): void {
    const events = dropsIn(drops);
    const count: Segment = { destination: this.destination, id: newId(), events, bytes: 0, state: "dropped" };
    try {
      writeReasons(pathOf(this.folder(), count), drops);
      this.#counts.push(count);
    } catch {
      this.listener.onUnreported(drops);
    }
  }
}
