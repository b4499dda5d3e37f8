import type { Appender, OnFailure } from "../core/appending/appender.js";
import { callAppender } from "../core/appending/call-appender.js";
import type { LogEvent } from "../core/events/log-event.js";
import { RingBuffer } from "../core/hierarchy/ring-buffer.js";
import { bufferOptions } from "../plugins/buffer-options.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { required } from "../plugins/option.js";
import { appenderRefsOption } from "../plugins/structure-options.js";

/** Passes events on from a microtask, off the stack of the code that logged. */
export const asyncAppender = definePlugin({
  name: "Async",
  category: "appender",
  options: {
    /** The appenders that it passes events to. */
    appenders: required(appenderRefsOption()),
    ...bufferOptions,
  },
  create({ appenders, bufferSize, whenFull }): Appender {
    const buffer = new RingBuffer(bufferSize, whenFull);
    const targetFor = (onFailure?: OnFailure): { log(event: LogEvent): void } => ({
      log(event) {
        for (const ref of appenders) callAppender(ref, event, onFailure);
      },
    });
    const target = targetFor();
    const drain = (): void => {
      buffer.drain();
    };
    return {
      appenders: appenders.map(({ ref }) => ref),
      append(event, onFailure) {
        buffer.dispatch(event, onFailure ? targetFor(onFailure) : target);
      },
      flushesItself: true,
      flush: drain,
      stop: drain,
    };
  },
});
