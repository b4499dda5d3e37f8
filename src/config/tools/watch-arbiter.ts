import type { Capture } from "../../core/hierarchy/configuration.js";
import { attempt } from "../../core/safety/attempt.js";
import { setTimer, waitUntil } from "../../platform.js";
import type { Arbiter } from "../../plugins/categories.js";

/** A timer stands still while a device sleeps, and knows nothing of a clock that is set. */
const LONGEST_WAIT_MS = 10_000;

/** Calls `rebuild` once the arbiter's answer has changed. As a Capture, it runs only while its configuration is in force. */
export function watchArbiter(arbiter: Arbiter, hasChanged: () => boolean, rebuild: () => void): Capture {
  let cancelTimer: (() => void) | undefined;

  function plan(): void {
    // A Worker has no timer between requests.
    if (waitUntil) return;
    // The time may have come since the configuration was built.
    const time = hasChanged() ? 0 : attempt("An arbiter", () => arbiter.changesAt?.(Date.now()));
    if (time !== undefined) cancelTimer = setTimer(check, Math.max(1, Math.min(time - Date.now(), LONGEST_WAIT_MS)));
  }

  function check(): void {
    if (hasChanged()) rebuild();
    else plan();
  }

  return { start: plan, stop: () => cancelTimer?.(), onRequest: check };
}
