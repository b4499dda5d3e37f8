// Apart from the class, since `logferry/lazy` has its own copy of each module that the main entry exports from.
import { definePlugin } from "../../plugins/define-plugin.js";
import { sizeOption } from "../../plugins/quantity-options.js";
import { MemoryQueue } from "./memory-queue.js";
import type { QueueSource, QueueSpec } from "./queue.js";

/** Keeps events in memory until they are delivered. It is the default queue. */
export const memoryQueue = definePlugin({
  name: "MemoryQueue",
  category: "queue",
  options: {
    /** Beyond it the oldest events are dropped, and counted. */
    maxSize: sizeOption("10MB"),
  },
  create: ({ maxSize }): QueueSpec => ({ maxBytes: maxSize, maxAgeMs: Infinity }),
});

/** A queue that names no storage is in memory. */
export function sourceOf(spec: QueueSpec): QueueSource {
  const { maxBytes, maxAgeMs, name } = spec;
  if (!(maxBytes > 0 && maxAgeMs > 0)) throw new Error("a queue needs maxBytes and maxAgeMs. Try keyValueQueue");
  return (spec as Partial<QueueSource>).kind
    ? (spec as QueueSource)
    : { kind: "memory", maxBytes, maxAgeMs, name, open: (_, limits) => new MemoryQueue(limits) };
}
