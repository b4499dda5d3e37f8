// What an append needs on a server and not in a page.
import { shared } from "../../api/shared-state.js";
import type { LogEvent } from "../events/log-event.js";
import type { Appender, OnFailure } from "./appender.js";
import { keepRequestOpen } from "./keep-request-open.js";

/** Stands between `callAppender` and an appender, and must call its `append`. */
export type Interceptor = (appender: Appender, event: LogEvent, onFailure?: OnFailure) => void | Promise<void>;

const intercepting = shared("intercepting", (): { current?: Interceptor } => ({}));

/** Each append that is made before `work` returns goes through `interceptor`. */
export function interceptAppends(interceptor: Interceptor, work: () => void): void {
  const outer = intercepting.current;
  intercepting.current = interceptor;
  try {
    work();
  } finally {
    intercepting.current = outer;
  }
}

export function appendOnServer(appender: Appender, given: LogEvent, onFailure?: OnFailure): void | Promise<void> {
  const event = given.forText && appender.layout ? given.forText(given, appender.layout) : given;
  if (intercepting.current) return intercepting.current(appender, event, onFailure);
  const result = appender.append(event, onFailure);
  keepRequestOpen?.(appender, result);
  return result;
}
