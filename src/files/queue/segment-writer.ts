import type { Framing } from "../../core/appending/layout.js";
import { attempt } from "../../core/safety/attempt.js";
import type { Chunk } from "../../delivery/batches/chunk.js";
import { disk, monotonicNow, type OpenFile } from "../../platform.js";
import { isKept, lineOf, newId, pathOf, type Segment } from "./segments.js";

/** Half of a usual batch, so that a request mostly takes whole files. */
const MAX_EVENTS = 250;
const OWNER_ONLY = 0o600;
/** Another process takes an open file only once it has been left alone for twice this. */
export const QUIET_MS = 100;

interface Current {
  readonly segment: Segment;
  readonly path: string;
  readonly file: OpenFile;
  readonly framing: Framing;
  events: number;
  bytes: number;
  writtenAt: number;
}

/** Appends to this process's own file. No process can tell whether another is alive, so any may take that file away. */
export class SegmentWriter {
  #current?: Current;

  constructor(
    readonly folder: () => string,
    readonly destination: string,
  ) {}

  get id(): string | undefined {
    return this.#current?.segment.id;
  }

  /** Gives whether that took a new file. Throws if the chunk is not on disk. */
  write({ records, framing }: Chunk, maxBytes: number, mustKeep: boolean): boolean {
    const lines = records.map(lineOf).join("");
    const last = this.#current;
    const isFull =
      last && (last.events >= MAX_EVENTS || last.bytes + lines.length > maxBytes || last.framing !== framing);
    if (last && mustKeep && !isKept(last.segment)) this.seal();
    if (isFull || (last && monotonicNow() - last.writtenAt > QUIET_MS && !disk.facts(last.path))) this.seal();
    if (this.#current) {
      this.#append(this.#current, lines, records.length);
      // If it was taken just now, the taker may have missed these. A repeat has the same ids.
      if (disk.facts(this.#current.path)) return false;
      this.seal();
    }
    const segment: Segment = { destination: this.destination, id: newId(mustKeep), events: 0, bytes: 0, state: "open" };
    const path = pathOf(this.folder(), segment);
    this.#current = {
      segment,
      path,
      file: disk.open(path, false, OWNER_ONLY),
      framing,
      events: 0,
      bytes: 0,
      writtenAt: 0,
    };
    this.#append(this.#current, lineOf(framing) + lines, records.length);
    return true;
  }

  seal(): void {
    const current = this.#current;
    if (!current) return;
    this.#current = undefined;
    const { segment, path, file, events, bytes } = current;
    attempt("DiskQueue", () => {
      file.close();
      if (events) disk.rename(path, pathOf(this.folder(), { ...segment, events, bytes, state: "ready" }));
      else disk.remove(path);
    });
  }

  #append(current: Current, text: string, events: number): void {
    try {
      current.bytes += current.file.write(text);
      current.events += events;
      current.writtenAt = monotonicNow();
    } catch (thrown) {
      this.seal();
      throw thrown;
    }
  }
}
