import { definePlugin } from "../../plugins/define-plugin.js";
import { sizeOption } from "../../plugins/quantity-options.js";
import type { QueueSpec } from "./queue.js";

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
