import { shared } from "../../api/shared-state.js";
import { realmId } from "../../core/events/event-id.js";
import type { Formatted, Framing } from "../../core/appending/layout.js";
import { byteLength, type Chunk } from "./chunk.js";

/** Writes of this size survive a page that is closing. Much larger ones do not. */
const CHUNK_BYTES = 30_000;

const TIME_DIGITS = 9;
const latest = shared("chunkIds", () => ({ time: 0, sequence: 0 }));
const sortable = (number: number): string => Math.floor(number).toString(36).padStart(TIME_DIGITS, "0");

function nextId(): string {
  // Chunks keep their order when the clock is set back.
  latest.time = Math.max(latest.time, Date.now());
  return `${sortable(latest.time)}-${realmId()}-${sortable(++latest.sequence)}`;
}

export function timeOfChunk(id: string): number {
  return parseInt(id.slice(0, TIME_DIGITS), 36);
}

/** Gathers the events of one task into chunks, and hands them on from a microtask, before the page can close. */
export class ChunkWriter {
  #records: Formatted[] = [];
  #bytes = 0;
  #framing: Framing = {};

  constructor(
    readonly onChunk: (chunk: Chunk) => void,
    /** While storage is far behind, a promise of its next step. Until then events go on gathering. */
    readonly whenReady: () => Promise<void> | undefined,
  ) {}

  /** The events that are not yet in a chunk. */
  get size(): number {
    return this.#records.length;
  }

  add(record: Formatted, framing: Framing, maxEvents: number, maxBytes: number): void {
    if (typeof record !== "string" && !ArrayBuffer.isView(record))
      throw new TypeError("its layout gave neither text nor bytes");
    const bytes = byteLength(record) + byteLength(framing.separator);
    const isFull = this.size >= maxEvents || this.#bytes + bytes > Math.min(maxBytes, CHUNK_BYTES);
    if (isFull || framing !== this.#framing) this.seal();
    if (!this.size) {
      void (this.whenReady() ?? Promise.resolve()).then(() => {
        this.seal();
      });
    }
    // A layout may use its buffer again.
    this.#records.push(typeof record === "string" ? record : new Uint8Array(record));
    this.#bytes += bytes;
    this.#framing = framing;
  }

  seal(): void {
    if (!this.size) return;
    const chunk = { id: nextId(), framing: this.#framing, records: this.#records, bytes: this.#bytes };
    this.#records = [];
    this.#bytes = 0;
    this.onChunk(chunk);
  }
}
