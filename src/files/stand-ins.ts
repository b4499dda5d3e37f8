// What the plugins that need a disk are where there is none. They take anything, and say once that they do not work.
import { status } from "../api/status.js";
import { type Appender, NO_COUNTS } from "../core/appending/appender.js";
import { memoryQueue } from "../delivery/queues/default-queue.js";
import { MemoryQueue } from "../delivery/queues/memory-queue.js";
import { sourceOf } from "../delivery/queues/queue-source.js";
import type { QueueSource } from "../delivery/queues/queue.js";
import { type AnyPlugin, definePlugin } from "../plugins/define-plugin.js";
import { nodeOption } from "../plugins/structure-options.js";

function warn(): void {
  status.warn("There is no disk here, so file appenders drop their events, and a DiskQueue is in memory.");
}

function standIn(category: string, [name = "", ...aliases]: string[], create: () => object): AnyPlugin {
  const { declaration } = definePlugin({ name, aliases, category, options: { node: nodeOption() }, create });
  const inCode = (given?: { name?: string }): object =>
    Object.assign(create(), category === "appender" && { name: given?.name });
  return Object.assign(inCode, { declaration: { ...declaration, isStandIn: true } });
}

export const fileAppender = standIn(
  "appender",
  ["File", "RollingFile", "RandomAccessFile", "RollingRandomAccessFile"],
  (): Appender => {
    let dropped = 0;
    return {
      start: warn,
      append() {
        dropped++;
      },
      getCounts: () => ({ ...NO_COUNTS, dropped }),
    };
  },
);

export const diskQueue = standIn("queue", ["DiskQueue"], (): QueueSource => ({
  ...sourceOf(memoryQueue()),
  open(_, limits) {
    warn();
    return new MemoryQueue(limits);
  },
}));
