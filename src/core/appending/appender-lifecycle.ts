import { reasonOf, status } from "../../api/status.js";
import type { Appender, AppenderHost } from "./appender.js";

type Step = [action: "start", host: AppenderHost] | [action: "flush" | "stop", timeoutMs: number];

/** Begins that step at once. It never rejects: the status logger tells of a failure. */
export async function callSafely(appender: Appender, ...[action, argument]: Step): Promise<void> {
  try {
    await appender[action]?.(argument as AppenderHost & number);
  } catch (thrown) {
    status.warn(`Appender ${appender.name ?? "without a name"} failed to ${action}: ${reasonOf(thrown)}`);
  }
}
