import { warnOfNoStorage } from "../../delivery/queues/no-storage.js";
import type { DeliveryCounts } from "../../core/appending/appender.js";
import { attempt } from "../../core/safety/attempt.js";
import type { Framing } from "../../core/appending/layout.js";
import type { Manager } from "../../core/appending/manager.js";
import type { Chunk } from "../../delivery/batches/chunk.js";
import { ChunkWriter, timeOfChunk } from "../../delivery/batches/chunk-writer.js";
import { MemoryQueue } from "../../delivery/queues/memory-queue.js";
import type { QueueLimits } from "../../delivery/queues/queue.js";
import { DurableLog } from "../../delivery/queues/stored/durable-log.js";
import type { LogRecord } from "../../layouts/log-record.js";
import { onLifecycle, openStore } from "../../platform.js";

const FRAMING: Framing = { contentType: "application/x-ndjson" };
const PAGE = { events: 5000, bytes: 1_000_000 };
const CHUNKS_PER_HISTORY = 16;

/** Keeps the newest lines on the device. The oldest roll out, which is no loss and so is not counted as one. */
export class HistoryManager implements Manager {
  readonly listeners = new Set<(record: LogRecord) => void>();
  readonly #log?: DurableLog;
  readonly #memory: MemoryQueue;
  readonly #writer: ChunkWriter;
  readonly #stopListening: () => void;
  #appended = 0;
  /** Memory counts these among its drops. */
  #cleared = 0;
  clearings = 0;

  constructor(
    key: string,
    readonly limits: QueueLimits,
  ) {
    const store = openStore("history");
    // This keeps any other log, of this release or an earlier one, from taking over an owner's events.
    if (key.includes("_")) limits.credentials = "-";
    if (!store) warnOfNoStorage("The IndexedDB appender", "its history is kept in memory");
    const rollOut = (): void => undefined;
    this.#log = store && new DurableLog(store, "history", key, limits, rollOut);
    this.#memory = this.#log?.waiting ?? new MemoryQueue(limits, rollOut);
    this.#writer = new ChunkWriter(
      (chunk) => {
        (this.#log ?? this.#memory).add(chunk);
      },
      () => this.#log?.whenReady(),
    );
    this.#stopListening = onLifecycle((event) => {
      this.#writer.seal();
      if (/suspending|closing|resumed/.test(event)) this.#log?.setLeaving(event !== "resumed");
    });
  }

  /** Here `delivered` means stored. */
  get counts(): DeliveryCounts {
    const queued = this.#writer.size + (this.#log?.unstored ?? 0);
    const dropped = this.#log ? this.#memory.dropped - this.#cleared : 0;
    const delivered = Math.max(0, this.#appended - queued - dropped);
    return { queued, delivered, unconfirmed: 0, dropped, lastError: this.#log?.lastError };
  }

  appendLine(line: string): void {
    this.#appended++;
    this.#writer.add(line, FRAMING, Infinity, this.limits.maxBytes / CHUNKS_PER_HISTORY);
  }

  notify(record: LogRecord): void {
    for (const listener of this.listeners) {
      attempt("A listener to the history", () => {
        listener(record);
      });
    }
  }

  async flush(): Promise<void> {
    this.#writer.seal();
    this.#log?.storeWaiting();
    await this.#log?.written();
  }

  /** Calls `visit` with each line, oldest first, reading a page at a time. */
  async read(visit: (line: string) => void): Promise<void> {
    const visitChunk = ({ id, records }: Chunk): void => {
      if (timeOfChunk(id) + this.limits.maxAgeMs >= Date.now()) for (const line of records) visit(line as string);
    };
    await this.flush();
    const log = this.#log;
    await log?.ifWorking(async () => {
      await log.stored.trim(true);
      for (let after: string | undefined, isMore = true; isMore; isMore = after !== undefined) {
        const start = after;
        const page = await log.stored.update((transaction) => transaction.read(PAGE, start));
        for (const { chunk } of page) visitChunk(chunk);
        after = page.at(-1)?.key.key;
      }
    });
    this.#memory.chunks.forEach(visitChunk);
  }

  /** Gives the number of events. */
  async clear(): Promise<number> {
    const gone = (): number => this.#memory.dropped + (this.#log?.stored.dropped ?? 0);
    this.#writer.seal();
    // What has only rolled out is not among them.
    await this.#log?.tidy();
    const [before, unstoredBefore] = [gone(), this.#memory.dropped];
    await (this.#log ?? this.#memory).clear();
    this.#cleared += this.#memory.dropped - unstoredBefore;
    this.clearings++;
    return gone() - before;
  }

  async stop(): Promise<void> {
    await this.flush();
    this.#stopListening();
    this.#log?.close();
  }
}
