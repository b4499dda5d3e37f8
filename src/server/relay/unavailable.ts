// The answers after which a client keeps its events.
import { monotonicNow } from "../../platform.js";
import { Refusal } from "./refusal.js";

/** For this long, whatever refuses whole requests is taken to be at fault itself. */
const DOUBT_AFTER_MS = 30_000;
const FORGET_AFTER_MS = 600_000;

/** Forgetting these only delays a client's search. */
const refusing = new WeakMap<object, { readonly since: number; readonly latest: number }>();

export const unavailable = (retryAfter?: string): Refusal =>
  new Refusal(
    503,
    "the events could not be passed on. Send them again",
    retryAfter ? { "retry-after": retryAfter } : {},
  );

/**
 * For a back end or an appender that took none of its events, of which they may be the cause. After a 503 a client sends
 * the same ones for ever. After a 502 it tries others in between.
 */
export function refusalOfAll(refuser: object): Refusal {
  const now = monotonicNow();
  const known = refusing.get(refuser);
  const since = known && now - known.latest < FORGET_AFTER_MS ? known.since : now;
  refusing.set(refuser, { since, latest: now });
  return now - since < DOUBT_AFTER_MS ? unavailable() : new Refusal(502, "all of these events were refused");
}
