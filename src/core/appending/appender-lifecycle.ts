import { attemptAsync } from "../safety/attempt.js";
import type { Appender, AppenderHost } from "./appender.js";

type Step = [action: "start", host: AppenderHost] | [action: "flush" | "stop", timeoutMs: number];

/** Begins that step at once. It never rejects: the status logger tells of a failure. */
export function callSafely(appender: Appender, ...[action, argument]: Step): Promise<void> {
  const step = `Appender ${appender.name ?? "without a name"}`;
  return attemptAsync(step, () => appender[action]?.(argument as AppenderHost & number), ` to ${action}`);
}
