import { openStore } from "../../../platform.js";
import { MemoryQueue } from "../memory-queue.js";
import { warnOfNoStorage } from "../no-storage.js";
import type { QueueSource, QueueSpec } from "../queue.js";
import { noteOwner } from "./owner-note.js";
import { StoredQueue } from "./stored-queue.js";

export interface IndexedDbQueueValues {
  readonly maxSize: number;
  readonly maxAge: number;
  readonly name?: string;
  readonly backgroundSync: boolean;
  readonly writeDelay: number;
}

export const createIndexedDbQueue = ({
  maxSize,
  maxAge,
  name,
  backgroundSync,
  writeDelay,
}: IndexedDbQueueValues): QueueSpec =>
  ({
    kind: `stored ${String(backgroundSync)}`,
    name,
    isDurable: true,
    maxBytes: maxSize,
    maxAgeMs: maxAge,
    writeDelayMs: writeDelay,
    onOwner: backgroundSync ? noteOwner : undefined,
    open(destination, limits, wait) {
      const store = openStore("queue");
      if (store) return new StoredQueue(store, destination, limits, wait, backgroundSync);
      warnOfNoStorage("IndexedDbQueue", "events are queued in memory");
      return new MemoryQueue(limits);
    },
  }) as QueueSource;
