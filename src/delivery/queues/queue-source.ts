import { MemoryQueue } from "./memory-queue.js";
import type { QueueSource, QueueSpec } from "./queue.js";

/** The queue of an appender that names none. */
export const DEFAULT_QUEUE: QueueSpec = { maxBytes: 10_485_760, maxAgeMs: Infinity };

/** A queue that names no storage is in memory. */
export function sourceOf(spec: QueueSpec): QueueSource {
  const { maxBytes, maxAgeMs, name } = spec;
  if (!(maxBytes > 0 && maxAgeMs > 0)) throw new Error("a queue needs maxBytes and maxAgeMs. Try keyValueQueue");
  return (spec as Partial<QueueSource>).kind
    ? (spec as QueueSource)
    : { kind: "memory", maxBytes, maxAgeMs, name, open: (_, limits) => new MemoryQueue(limits) };
}
