import { attempt } from "../../core/safety/attempt.js";
import type { Chunk } from "../batches/chunk.js";

/** The callbacks of those, such as a Failover, who want to hear if an event's first attempt fails. */
export class FailureWatchers {
  #unassigned: (() => void)[] = [];
  readonly #byChunk = new Map<string, (() => void)[]>();

  /** Watches the event that has just been added to the open chunk. */
  watch(onFailure: () => void): void {
    this.#unassigned.push(onFailure);
  }

  assign(chunk: Chunk): void {
    if (!this.#unassigned.length) return;
    this.#byChunk.set(chunk.id, this.#unassigned);
    this.#unassigned = [];
  }

  /** `queued` still counts the chunks that were sent. */
  forget(sent: readonly Chunk[], queued: number): void {
    for (const { id, records } of sent) {
      const [key = id] = id.split("~");
      const watchers = this.#byChunk.get(key);
      watchers?.splice(0, records.length);
      if (!watchers?.length) this.#byChunk.delete(key);
      queued -= records.length;
    }
    // Another tab has sent whatever is still watched.
    if (queued <= 0) this.#byChunk.clear();
  }

  notify(): void {
    const all = [...this.#byChunk.values()].flat();
    this.#byChunk.clear();
    for (const onFailure of all) attempt("A failover", onFailure);
  }
}
