import { attempt, warnOfFailure } from "../../core/safety/attempt.js";
import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { hasMethod, wrongAnswer } from "./answers.js";
import type { FilePattern, TriggeringPolicy } from "../../plugins/rolling-plugins.js";

type Period = ReturnType<Required<TriggeringPolicy>["periodOf"]>;

const STEP = "A triggering policy";
const METHODS = ["isTriggeringEvent", "isTriggeredAtStart", "periodOf"];
const LAST_TIME = 8.64e15;

/** Reports and leaves out those that could never roll a file over. */
export function usablePolicies(
  all: readonly TriggeringPolicy[],
  configuration: ConfigurationAccess,
): TriggeringPolicy[] {
  return all.filter((policy) => {
    const isUsable = METHODS.some((name) => hasMethod(policy, name));
    if (!isUsable) configuration.report(`a triggering policy needs one of the methods ${METHODS.join(", ")}`);
    return isUsable;
  });
}

function asBoolean(method: string, answer: unknown): boolean {
  if (typeof answer === "boolean" || answer === undefined) return !!answer;
  throw wrongAnswer(method, "true or false", answer);
}

function checkedPeriod(policy: TriggeringPolicy, startedAt: number, pattern: FilePattern): Period {
  const period = policy.periodOf?.(startedAt, pattern);
  if (period === undefined) return period;
  const { end, archiveTime, isScheduled } = Object(period) as Record<string, unknown>;
  if (typeof end !== "number" || !(end > startedAt))
    throw wrongAnswer("periodOf", "an end that is after the start, in milliseconds", period);
  if (archiveTime === undefined || (typeof archiveTime === "number" && archiveTime >= 0 && archiveTime <= LAST_TIME))
    return { end, archiveTime, isScheduled: !!isScheduled };
  throw wrongAnswer("periodOf", "an archiveTime in milliseconds", period);
}

/** Rolls over when any of them would. One that throws, or gives nonsense, counts as having said no. */
export function anyOf(all: readonly TriggeringPolicy[]): Required<TriggeringPolicy> {
  const byEvent = all.filter((policy) => "isTriggeringEvent" in policy);
  return {
    isTriggeringEvent(event, file) {
      let isDue = false;
      // Each sees every event, since it may be counting.
      for (const policy of byEvent) {
        try {
          if (asBoolean("isTriggeringEvent", policy.isTriggeringEvent?.(event, file))) isDue = true;
        } catch (thrown) {
          warnOfFailure(STEP, thrown);
        }
      }
      return isDue;
    },
    isTriggeredAtStart: (file) =>
      all.some((policy) => attempt(STEP, () => asBoolean("isTriggeredAtStart", policy.isTriggeredAtStart?.(file)))),
    periodOf(startedAt, pattern) {
      const periods = all.flatMap((policy) => attempt(STEP, () => checkedPeriod(policy, startedAt, pattern)) ?? []);
      if (!periods.length) return undefined;
      const first = periods.reduce((a, b) => (b.end < a.end ? b : a));
      return { ...first, isScheduled: periods.some(({ isScheduled }) => isScheduled) };
    },
    validate(pattern) {
      for (const policy of all) {
        // An async one fits the type too.
        const answer: unknown = policy.validate?.(pattern);
        if (hasMethod(answer, "then")) throw wrongAnswer("validate", "nothing", answer);
      }
    },
  };
}
