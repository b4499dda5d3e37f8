import type { Filter, Resend } from "../core/hierarchy/filter.js";
import { fingerprint } from "../core/safety/fingerprint.js";
import type { LogEvent } from "../core/events/log-event.js";
import { monotonicNow } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { booleanOption } from "../plugins/option.js";
import { countOption, durationOption } from "../plugins/quantity-options.js";
import { isCount, planCount, sendCount } from "./held-count.js";

interface Run {
  readonly endsAt: number;
  repeats: number;
  /** Present while there are repeats to tell of. */
  report?: () => void;
}

function planReport(run: Run, repeat: LogEvent, resend: Resend): void {
  run.report = planCount(run.endsAt - monotonicNow(), () => {
    const { repeats } = run;
    run.repeats = 0;
    run.report = undefined;
    sendCount(resend, repeat, `repeated ${repeats} more ${repeats > 1 ? "times" : "time"}`, { repeats });
  });
}

/** Lets an event through, denies its repeats for `interval`, and then sends one event that counts them. */
export const duplicateFilter = definePlugin({
  name: "DuplicateFilter",
  category: "filter",
  options: {
    /** How long after an event its repeats are counted. */
    interval: durationOption("5s"),
    /** Compares messages before their arguments are put in. */
    useRawMsg: booleanOption(false),
    /** How many different events it remembers. Beyond that the oldest is forgotten, and its count is sent. */
    maxKeys: countOption(1000),
  },
  create({ interval, useRawMsg, maxKeys }): Filter {
    const runs = new Map<string, Run>();

    function forget(key = ""): void {
      const run = runs.get(key);
      runs.delete(key);
      run?.report?.();
    }

    return {
      decide(event, resend) {
        if (!resend || isCount(event)) return "NEUTRAL";
        const { level, logger, message, template, error } = event;
        const text = useRawMsg ? (template ?? message) : message;
        const key = fingerprint([level.name, logger, text, error?.name, error?.message].join("\n"));
        const run = runs.get(key);
        if (run && monotonicNow() < run.endsAt) {
          if (!run.repeats++) planReport(run, event, resend);
          return "DENY";
        }
        forget(key);
        if (runs.size >= maxKeys) forget(runs.keys().next().value);
        runs.set(key, { endsAt: monotonicNow() + interval, repeats: 0 });
        return "NEUTRAL";
      },
    };
  },
});
