import { shared } from "../../api/shared-state.js";
import { realmId } from "../../core/events/realm-id.js";
import type { Formatted, Framing } from "../../core/appending/layout.js";
import { monotonicNow, setTimer } from "../../platform.js";
import { byteLength, type Chunk } from "./chunk.js";

/** Writes of this size survive a page that is closing. Much larger ones do not. */
const CHUNK_BYTES = 30_000;

const TIME_DIGITS = 9;
const latest = shared("chunkIds", () => ({ time: 0, sequence: 0 }));
const sortable = (number: number): string => Math.floor(number).toString(36).padStart(TIME_DIGITS, "0");

export function nextChunkId(): string {
  // Chunks keep their order when the clock is set back.
  latest.time = Math.max(latest.time, Date.now());
  return `${sortable(latest.time)}-${realmId()}-${sortable(++latest.sequence)}`;
}

export function timeOfChunk(id: string): number {
  return parseInt(id.slice(0, TIME_DIGITS), 36);
}

/** Gathers events into chunks. Unless they may wait, it hands them on from a microtask, before the page can close. */
export class ChunkWriter {
  #records: Formatted[] = [];
  #bytes = 0;
  #framing: Framing = {};
  #isDue = false;
  #dueAt = -Infinity;
  #cancelTimer?: () => void;

  constructor(
    readonly onChunk: (chunk: Chunk) => void,
    /** While storage is far behind, a promise of its next step. Until then events go on gathering. */
    readonly whenReady: () => Promise<void> | undefined,
  ) {}

  /** The events that are not yet in a chunk. */
  get size(): number {
    return this.#records.length;
  }

  get isWaiting(): boolean {
    return !!this.#cancelTimer;
  }

  /** The record may wait until `delayMs` after the last chunk fell due. So one that follows a quiet spell never waits. */
  add(record: Formatted, framing: Framing, maxEvents: number, maxBytes: number, delayMs = 0): void {
    const bytes = byteLength(record) + byteLength(framing.separator);
    const isFull = this.size >= maxEvents || this.#bytes + bytes > Math.min(maxBytes, CHUNK_BYTES);
    if (isFull || framing !== this.#framing) this.seal();
    this.#records.push(record);
    this.#bytes += bytes;
    this.#framing = framing;
    const mayWait = delayMs > 0 && this.size < maxEvents;
    if (this.#isDue || (mayWait && this.isWaiting)) return;
    const waitMs = mayWait ? this.#dueAt + delayMs - monotonicNow() : 0;
    if (waitMs > 0) this.#cancelTimer = setTimer(this.#fallDue, waitMs);
    else {
      this.#isDue = true;
      void (this.whenReady() ?? Promise.resolve()).then(this.#fallDue);
    }
  }

  readonly #fallDue = (): void => {
    this.#dueAt = monotonicNow();
    this.seal();
  };

  seal(): void {
    if (!this.size) return;
    const chunk = { id: nextChunkId(), framing: this.#framing, records: this.#records, bytes: this.#bytes };
    this.#records = [];
    this.#bytes = 0;
    this.#isDue = false;
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.onChunk(chunk);
  }
}
