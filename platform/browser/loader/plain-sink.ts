// In the loader's build, loggers import this in place of src/api/fallback-sink.ts, which comes with the core.
import type { LoggerSink } from "../../../src/api/binding.js";
import { Level } from "../../../src/api/level.js";

export const fallback = {
  sinkFor: (name: string): LoggerSink => ({
    level: Level.ERROR,
    log({ args }) {
      console.error("%s -", name, ...args);
    },
  }),
};

export const fallbackSink = (name: string): LoggerSink => fallback.sinkFor(name);
