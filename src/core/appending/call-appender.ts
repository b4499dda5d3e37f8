import { APPENDER_ERROR, isAppenderError } from "../../api/binding.js";
import { reasonOf } from "../../api/status.js";
import { hasOwnSite } from "../../platform.js";
import { appendOnServer } from "./append-on-server.js";
import type { Appender, AppenderRef, OnFailure } from "./appender.js";
import { decide } from "../hierarchy/filter.js";
import type { LogEvent } from "../events/log-event.js";
import { isPromise } from "../safety/is-promise.js";
import { countLoss } from "../safety/losses.js";

const appending: Appender[] = [];

export const isAppending = (): boolean => appending.length > 0;

const append: typeof appendOnServer = hasOwnSite
  ? (appender, event, onFailure) => appender.append(event, onFailure)
  : appendOnServer;

function refAccepts(target: AppenderRef, event: LogEvent): boolean {
  const { ref, level, filter } = target;
  const hasLevel = !level || event.level.isAtLeast(level);
  if (!filter && !ref.filter) return hasLevel;
  const resend = callAppender.bind(undefined, target);
  if (decide(filter, event, hasLevel ? resend : undefined) === "DENY" || !hasLevel) return false;
  return decide(ref.filter, event, resend) !== "DENY";
}

function reportFailure({ name = "without a name" }: Appender, thrown: unknown, onFailure?: OnFailure): string {
  const message = `Appender ${name} ${onFailure ? "failed" : "lost an event"}: ${reasonOf(thrown)}`;
  if (!isAppenderError(thrown)) countLoss(message, onFailure ? 0 : 1);
  onFailure?.(true);
  return message;
}

/** It stands apart so that `callAppender` makes no closure, which would cost every event. */
function watch(result: PromiseLike<unknown>, appender: Appender, onFailure?: OnFailure): void {
  result.then(undefined, (thrown: unknown) => reportFailure(appender, thrown, onFailure));
}

/**
 * Gives an event to an appender, subject to its filters. A failure goes to `onFailure` if there is one. Otherwise it
 * is counted, and thrown only for `ignoreExceptions: false`.
 */
export function callAppender(target: AppenderRef, event: LogEvent, onFailure?: OnFailure): void {
  const appender = target.ref;
  if (!refAccepts(target, event)) return;
  if (isAppending() && appending.includes(appender)) {
    reportFailure(appender, "it was logged from inside that appender", onFailure);
    return;
  }
  appending.push(appender);
  try {
    const result = append(appender, event, onFailure);
    if (isPromise(result)) watch(result, appender, onFailure);
  } catch (thrown) {
    const message = reportFailure(appender, thrown, onFailure);
    if (appender.ignoreExceptions === false && !onFailure) {
      throw Object.assign(new Error(message, { cause: thrown }), { name: APPENDER_ERROR });
    }
  } finally {
    appending.pop();
  }
}
