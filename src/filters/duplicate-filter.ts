import { flush } from "../api/flush.js";
import { countThrown } from "../core/safety/losses.js";
import { blankEvent } from "../core/events/create-event.js";
import { type Filter, beforeFlush, type Resend } from "../core/hierarchy/filter.js";
import { withoutStalling } from "../core/safety/consumer.js";
import { sleep } from "../core/safety/time-limit.js";
import { fingerprint } from "../core/safety/fingerprint.js";
import type { LogEvent } from "../core/events/log-event.js";
import { monotonicNow, onLifecycle, setTimer, waitUntil } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { booleanOption } from "../plugins/option.js";
import { countOption, durationOption } from "../plugins/quantity-options.js";

/** A Worker's request is kept open for a count no longer than this. */
const LONGEST_REQUEST_WAIT_MS = 5000;

interface Run {
  readonly endsAt: number;
  repeats: number;
  /** Present while there are repeats to tell of. */
  report?: () => void;
}

/** No filter folds these, or a count would be lost in another. */
const counts = new WeakSet<LogEvent>();

function countEvent(repeat: LogEvent, repeats: number): LogEvent {
  // A context-wide filter's view of an event cannot be spread.
  const { level, logger, marker, message, template, parameters, fields, error, context, contextStack, realm } = repeat;
  const event = {
    ...blankEvent(level, logger, marker),
    ...{ template, parameters, error, context, contextStack, realm },
    message: `${message} [repeated ${repeats} more ${repeats > 1 ? "times" : "time"}]`,
    fields: { ...fields, repeats },
  };
  counts.add(event);
  return event;
}

/** Sees that the count comes out: at the run's end, or sooner for a flush or for a page or process that is ending. */
function planReport(run: Run, repeat: LogEvent, resend: Resend): void {
  let cancelTimer: (() => void) | undefined;
  const report = (run.report = (): void => {
    if (run.report !== report) return;
    stopHolding();
    cancelTimer?.();
    stopListening();
    const { repeats } = run;
    run.repeats = 0;
    run.report = undefined;
    try {
      resend(countEvent(repeat, repeats));
    } catch (thrown) {
      countThrown(repeat.logger, thrown);
    }
  });
  const stopListening = onLifecycle((event) => {
    if (/visible|online|resumed/.test(event)) return;
    report();
    // The appenders have heard of the end already.
    void flush();
  });
  const stopHolding = beforeFlush(report);
  const delayMs = run.endsAt - monotonicNow();
  if (!waitUntil) cancelTimer = setTimer(report, delayMs);
  else waitUntil(() => withoutStalling(sleep(Math.min(delayMs, LONGEST_REQUEST_WAIT_MS))).then(report));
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
        if (!resend || counts.has(event)) return "NEUTRAL";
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
