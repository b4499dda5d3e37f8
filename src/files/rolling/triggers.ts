import { monotonicNow } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { attributeOption, booleanOption, elementsOption } from "../../plugins/option.js";
import { countOption, sizeOption } from "../../plugins/quantity-options.js";
import { configurationOption } from "../../plugins/structure-options.js";
import { anyOf, usablePolicies } from "./any-policy.js";
import { parseCron } from "./cron.js";
import type { TriggeringPolicy } from "../../plugins/rolling-plugins.js";
import { periodOf, unitOf } from "./periods.js";

/** Rolls over when any of the policies inside it would. */
export const policies = definePlugin({
  name: "Policies",
  category: "triggeringPolicy",
  options: {
    /** Any number of them. */
    policies: elementsOption<TriggeringPolicy>("triggeringPolicy"),
    configuration: configurationOption(),
  },
  create: (given): TriggeringPolicy => anyOf(usablePolicies(given.policies, given.configuration)),
});

/** Rolls over before the first event that finds the file larger than a size. */
export const sizeBasedTriggeringPolicy = definePlugin({
  name: "SizeBasedTriggeringPolicy",
  category: "triggeringPolicy",
  options: {
    /** A file passes it by at most one event. */
    size: sizeOption("10MB"),
  },
  create: ({ size }): TriggeringPolicy => ({ isTriggeringEvent: (_, file) => file.size > size }),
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
    validate(pattern) {
      if (!unitOf(pattern)) throw new Error("a TimeBasedTriggeringPolicy needs a %d in filePattern");
    },
    periodOf: (startedAt, pattern) => periodOf(pattern, startedAt, interval, modulate),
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
    periodOf: (startedAt) => ({
      end: schedule(evaluateOnStartup ? startedAt : Math.max(startedAt, processStart()), 1) ?? Infinity,
      archiveTime: schedule(startedAt, -1) ?? startedAt,
      isScheduled: true,
    }),
    isTriggeredAtStart: ({ size, startedAt }) =>
      evaluateOnStartup && size > 0 && (schedule(startedAt, 1) ?? Infinity) <= Date.now(),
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
  create: ({ minSize }): TriggeringPolicy => ({ isTriggeredAtStart: ({ size }) => size >= minSize }),
});
