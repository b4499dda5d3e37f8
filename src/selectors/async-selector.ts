import type { ContextSelector } from "../core/contexts/context-selector.js";
import { createModuleSelector } from "../core/contexts/default-selector.js";
import { RingBuffer } from "../core/hierarchy/ring-buffer.js";
import { bufferOptions } from "../plugins/buffer-options.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** Like the module selector, but every logger hands its events to a ring buffer, drained off the caller's stack. */
export const asyncSelector = definePlugin({
  name: "AsyncSelector",
  aliases: ["AsyncLoggerContextSelector", "BasicAsyncLoggerContextSelector"],
  category: "contextSelector",
  options: bufferOptions,
  create: ({ bufferSize, whenFull }): ContextSelector => ({
    ...createModuleSelector(),
    dispatcher: new RingBuffer(bufferSize, whenFull),
  }),
});
