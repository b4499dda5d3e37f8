import type { LogEvent } from "../../core/events/log-event.js";
import { LoggerConfig } from "../../core/hierarchy/logger-config.js";
import { RingBuffer } from "../../core/hierarchy/ring-buffer.js";
import { bufferOptions } from "../../plugins/buffer-options.js";
import { definePlugin, type Outputs } from "../../plugins/define-plugin.js";
import { loggerConfigArguments, loggerConfigOptions, rootOptions } from "./logger-elements.js";

class AsyncLoggerConfig extends LoggerConfig {
  readonly #buffer: RingBuffer;
  readonly #target = {
    log: (event: LogEvent): void => {
      super.log(event);
    },
  };

  constructor({ bufferSize, whenFull, ...given }: Outputs<typeof rootOptions & typeof bufferOptions>) {
    super(...loggerConfigArguments(given));
    this.#buffer = new RingBuffer(bufferSize, whenFull);
  }

  override log(event: LogEvent): void {
    this.#buffer.dispatch(event, this.#target);
  }

  override drain(): void {
    this.#buffer.drain();
  }
}

/** A Logger that passes its events on from a microtask, off the stack of the code that logged. */
export const asyncLogger = definePlugin({
  name: "AsyncLogger",
  category: "logger",
  options: { ...loggerConfigOptions, ...bufferOptions },
  create: (given): LoggerConfig => new AsyncLoggerConfig(given),
});

/** A Root that passes its events on from a microtask. */
export const asyncRoot = definePlugin({
  name: "AsyncRoot",
  category: "logger",
  options: { ...rootOptions, ...bufferOptions },
  create: (given): LoggerConfig => new AsyncLoggerConfig(given),
});
