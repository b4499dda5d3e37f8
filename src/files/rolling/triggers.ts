import { type FileFacts, monotonicNow } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { attributeOption, booleanOption, elementsOption } from "../../plugins/option.js";
import { countOption, sizeOption } from "../../plugins/quantity-options.js";
import { parseCron } from "./cron.js";
import type { FilePattern } from "./file-pattern.js";
import { type Period, periodOf, unitOf } from "./periods.js";

export interface Trigger {
  /** A file that is larger rolls before its next event. */
  readonly maxSize?: number;
  readonly periodOf?: (startedAt: number) => Period;
  /** Whether it rolls when its period ends, and not only at the next event. */
  readonly isPunctual?: boolean;
  readonly rollsAtStart?: (found: FileFacts) => boolean;
}

/** Says when a rolling file is rolled over. */
export interface TriggeringPolicy {
  /** @internal */
  triggerFor(pattern: FilePattern): Trigger;
}

export function anyOf(all: readonly TriggeringPolicy[]): TriggeringPolicy {
  return {
    triggerFor(pattern) {
      const triggers = all.map((policy) => policy.triggerFor(pattern));
      const timed = triggers.flatMap((trigger) => trigger.periodOf ?? []);
      return {
        maxSize: Math.min(...triggers.map(({ maxSize = Infinity }) => maxSize)),
        periodOf: timed.length
          ? (time) => timed.map((of) => of(time)).reduce((a, b) => (b.end < a.end ? b : a))
          : undefined,
        isPunctual: triggers.some(({ isPunctual }) => isPunctual),
        rollsAtStart: (found) => triggers.some(({ rollsAtStart }) => rollsAtStart?.(found)),
      };
    },
  };
}

/** Rolls over when any of the policies inside it would. */
export const policies = definePlugin({
  name: "Policies",
  category: "triggeringPolicy",
  options: {
    /** Any number of them. */
    policies: elementsOption<TriggeringPolicy>("triggeringPolicy"),
  },
  create: (given): TriggeringPolicy => anyOf(given.policies),
});

/** Rolls over before the first event that finds the file larger than a size. */
export const sizeBasedTriggeringPolicy = definePlugin({
  name: "SizeBasedTriggeringPolicy",
  category: "triggeringPolicy",
  options: {
    /** A file passes it by at most one event. */
    size: sizeOption("10MB"),
  },
  create: ({ size }): TriggeringPolicy => ({ triggerFor: () => ({ maxSize: size }) }),
});

/** Rolls over before the first event of a new period. The finest unit of the pattern's `%d` is the period's. */
export const timeBasedTriggeringPolicy = definePlugin({
  name: "TimeBasedTriggeringPolicy",
  category: "triggeringPolicy",
  options: {
    /** The units in a period. */
    interval: countOption(1),
    /** Ends periods at multiples of the interval, such as at 0, 6, 12 and 18 hours. */
    modulate: booleanOption(false),
  },
  create: ({ interval, modulate }): TriggeringPolicy => ({
    triggerFor(pattern) {
      if (!unitOf(pattern)) throw new Error("a TimeBasedTriggeringPolicy needs a %d in filePattern");
      return { periodOf: (time) => periodOf(pattern, time, interval, modulate) };
    },
  }),
});

/** Rolls over on a schedule. An archive has the date of the schedule's time before. */
export const cronTriggeringPolicy = definePlugin({
  name: "CronTriggeringPolicy",
  category: "triggeringPolicy",
  options: {
    /** Quartz's form, with seconds first, in the device's zone. */
    schedule: attributeOption("cron", (text: string) => parseCron(text), "0 0 0 * * ?"),
    /** Also rolls over at the start, if a time of the schedule was missed since the file was written. */
    evaluateOnStartup: booleanOption(false),
  },
  create: ({ schedule, evaluateOnStartup }): TriggeringPolicy => ({
    triggerFor: () => ({
      isPunctual: true,
      periodOf: (time) => ({
        end: schedule(evaluateOnStartup ? time : Math.max(time, processStart()), 1) ?? Infinity,
        namedAt: schedule(time, -1) ?? time,
      }),
      rollsAtStart: ({ size, modifiedAt }) =>
        evaluateOnStartup && size > 0 && (schedule(modifiedAt, 1) ?? Infinity) <= Date.now(),
    }),
  }),
});

const processStart = (): number => Date.now() - monotonicNow();

/** Rolls over, once, a file that an earlier process wrote. */
export const onStartupTriggeringPolicy = definePlugin({
  name: "OnStartupTriggeringPolicy",
  category: "triggeringPolicy",
  options: {
    /** The least size, in bytes, that is worth it. */
    minSize: countOption(1, 0),
  },
  create: ({ minSize }): TriggeringPolicy => ({ triggerFor: () => ({ rollsAtStart: ({ size }) => size >= minSize }) }),
});
