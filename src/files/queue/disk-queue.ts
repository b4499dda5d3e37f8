import { reasonOf, status } from "../../api/status.js";
import { attempt } from "../../core/safety/attempt.js";
import { consent } from "../../core/consent/consent.js";
import { countLoss } from "../../core/safety/losses.js";
import { bytesIn, type Chunk, eventsIn } from "../../delivery/batches/chunk.js";
import { addDrops, type Drops } from "../../delivery/queues/drops.js";
import { MemoryQueue } from "../../delivery/queues/memory-queue.js";
import {
  eventsWere,
  lend,
  type Loan,
  type Queue,
  type QueueFacts,
  type QueueLimits,
  type QueueSource,
  type QueueSpec,
  type Wanted,
} from "../../delivery/queues/queue.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { nameOption, required } from "../../plugins/option.js";
import { durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { configurationOption } from "../../plugins/structure-options.js";
import { Confinement, pathOption } from "../paths.js";
import { Backlog } from "./backlog.js";
import { SegmentWriter } from "./segment-writer.js";

const MAX_SEGMENT_BYTES = 128_000;
const SEGMENTS_PER_QUEUE = 16;
/** For what has been read for sending, and apart from that for what a full disk did not take. */
const MAX_MEMORY_BYTES = 4_000_000;

const fileOf = ({ id }: Chunk): string => id.split("~")[0] ?? "";

/** Each event is on disk before its call returns. It is read back from there to be sent, by whichever process is first. */
class DiskQueue implements Queue {
  readonly isDurable = true;
  readonly #writer: SegmentWriter;
  readonly #backlog: Backlog;
  readonly #read = new MemoryQueue({ maxBytes: Infinity, maxAgeMs: Infinity, loanMs: 0 });
  readonly #unstored = new MemoryQueue({ maxBytes: MAX_MEMORY_BYTES, maxAgeMs: Infinity, loanMs: 0 });
  #discarded = 0;
  #isClosed = false;
  /** While it is not, counts of dropped events stay on disk. */
  #isDelivering = false;

  constructor(
    folder: () => string,
    destination: string,
    readonly limits: QueueLimits,
  ) {
    this.#writer = new SegmentWriter(folder, destination);
    this.#backlog = new Backlog(folder, destination, limits, {
      onDropped: (events) => (this.#discarded += events),
      onUnreported: this.report.bind(this),
    });
    this.#look();
  }

  get isAtRisk(): boolean {
    return this.#unstored.size > 0;
  }

  get size(): number {
    return Math.max(0, this.#backlog.events) + this.#read.size + this.#unstored.size;
  }

  get dropped(): number {
    return this.#read.dropped + this.#unstored.dropped + this.#discarded;
  }

  get #segmentBytes(): number {
    return Math.min(MAX_SEGMENT_BYTES, this.limits.maxBytes / SEGMENTS_PER_QUEUE);
  }

  describe(): QueueFacts {
    this.#look();
    return [this.isAtRisk ? "memory" : "disk", Math.min(this.#backlog.oldestAt, this.#unstored.describe()[1])];
  }

  add(chunk: Chunk): void {
    if (chunk.bytes > this.limits.maxBytes) this.countDrops({ overflow: chunk.records.length });
    else if (this.#write(chunk)) return;
    else if (this.#isClosed)
      countLoss("An event could not be written to a DiskQueue as the process ended.", chunk.records.length);
    else this.#unstored.add(chunk);
  }

  store(chunk: Chunk): boolean {
    const hasRoom = this.#backlog.bytes + 2 * chunk.bytes + this.#segmentBytes <= this.limits.maxBytes;
    return hasRoom && this.#write(chunk, true);
  }

  countDrops(drops: Drops): void {
    this.#read.countDrops(drops);
  }

  report(drops: Drops): void {
    this.#read.report(drops);
  }

  take(wanted: Wanted): Loan | "empty" | "busy" {
    this.#writer.seal();
    const isEnough = (): boolean => {
      const { chunks } = this.#read;
      const bytes = bytesIn(chunks);
      const hasBatch = eventsIn(chunks) >= wanted.skip + wanted.events || (!wanted.skip && bytes >= wanted.bytes);
      return hasBatch || (chunks.length > 1 && bytes >= Math.min(MAX_MEMORY_BYTES, this.limits.maxBytes / 4));
    };
    this.#look();
    attempt("DiskQueue", () => {
      for (let chunk; !isEnough() && (chunk = this.#backlog.take());) this.#read.add(chunk);
      if (this.#isDelivering || !this.size) this.#backlog.takeCount();
    });
    const loan = this.#read.take(wanted);
    if (loan === "empty") {
      const unstored = this.#unstored.take(wanted);
      return unstored === "empty" && this.#backlog.isUnsure ? "busy" : unstored;
    }
    return lend(loan, (settlement) => {
      void loan.settle(settlement);
      this.#isDelivering = settlement === "delivered";
      for (const chunk of settlement === "kept" ? [] : loan.chunks)
        attempt("DiskQueue", () => {
          this.#backlog.settle(fileOf(chunk), chunk.records.length);
        });
    });
  }

  /** Only a page is left without warning. */
  takeNow(): "empty" {
    return "empty";
  }

  finalReport(): "empty" {
    return "empty";
  }

  clear(): void {
    this.#writer.seal();
    // Clearing may itself drop and report, which the lines below must come after.
    const events = this.#backlog.clear();
    this.#discarded += events;
    this.#read.clear();
    this.#unstored.clear();
  }

  eraseStored(covers: (destination: string) => boolean): number {
    return this.#backlog.eraseOthers(covers);
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const lost = eventsIn(
      [...this.#unstored.chunks, ...this.#unstored.chunksOnLoan].filter((chunk) => !this.#write(chunk)),
    );
    if (lost) countLoss(`${eventsWere(lost)} neither delivered nor written to disk.`, lost);
    while (this.#unstored.shift());
    this.#writer.seal();
    attempt("DiskQueue", () => {
      const drops = addDrops(addDrops(this.#read.unreported, this.#unstored.unreported), { "storage lost": lost });
      this.#backlog.release(consent.isStorageHeld ? {} : drops);
    });
  }

  #look(spare?: number): void {
    attempt("DiskQueue", () => {
      this.#backlog.look(spare, this.#writer.id);
    });
  }

  #write(chunk: Chunk, isKept = false): boolean {
    if (consent.isStorageHeld) return false;
    try {
      const isNew = this.#writer.write(chunk, this.#segmentBytes, isKept);
      this.#backlog.events += chunk.records.length;
      this.#backlog.bytes += chunk.bytes;
      if (isNew) this.#look(this.#segmentBytes);
      return true;
    } catch (thrown) {
      status.warn(`DiskQueue cannot write (${reasonOf(thrown).replace(/, \w+ '.*/s, "")}), so events wait in memory.`);
      return false;
    }
  }
}

/** Keeps events in a folder until they are delivered, by this process, another, or a later one. For Deno, Node and Bun. */
export const diskQueue = definePlugin({
  name: "DiskQueue",
  category: "queue",
  options: {
    /** The folder, which is made if need be. Queues and processes may share one. */
    directory: required(pathOption()),
    /** Beyond it the oldest events are dropped, and counted. */
    maxSize: sizeOption("100MB"),
    /** Older events in the folder are dropped, and counted. */
    maxAge: durationOption("7d"),
    /** Identifies the queue in place of its appender's URL, so that the backlog follows when the URL changes. */
    name: nameOption(),
    configuration: configurationOption(),
  },
  create({ directory, maxSize, maxAge, name, configuration }): QueueSpec {
    let verified: string | undefined;
    const folder = (): string => (verified ??= new Confinement(configuration).verify(directory));
    const source: QueueSource = {
      kind: `disk ${directory}`,
      name,
      isDurable: true,
      maxBytes: maxSize,
      maxAgeMs: maxAge,
      open: (destination, limits) => new DiskQueue(folder, destination, limits),
    };
    return source;
  },
});
