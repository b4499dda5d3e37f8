import type { LoggerSink } from "../../api/binding.js";
import { Level } from "../../api/level.js";

/** A sink that stays good: it finds the real one at each call, and checks the call's level against it. */
export function perCallSink(select: () => LoggerSink): LoggerSink {
  return {
    threshold: Level.ALL.intLevel,
    get level() {
      return select().level;
    },
    get needsLocation() {
      return select().needsLocation;
    },
    isEnabled(level, marker, bound) {
      const sink = select();
      return sink.isEnabled?.(level, marker, bound) ?? level.isAtLeast(sink.level);
    },
    log(call) {
      const sink = select();
      if (call.level.intLevel <= (sink.threshold ?? sink.level.intLevel)) sink.log(call);
    },
  };
}
