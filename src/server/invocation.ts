import { getLogger } from "../api/get-logger.js";
import { ThreadContext } from "../api/thread-context.js";
import type { Data } from "../api/values/value.js";
import { getContext } from "../core/contexts/context-factory.js";
import { capturesIn } from "../core/hierarchy/configuration.js";
import { attempt } from "../core/safety/attempt.js";
import { consent } from "../core/consent/consent.js";
import { getBindings, waitUntil } from "../platform.js";
import { consuming } from "./consuming.js";
import { contextOfCall } from "./request-context.js";

/** One call of a handler or an RPC method. */
export interface Call {
  /** The method's name. */
  readonly kind: string;
  /** Its request or event. */
  readonly trigger?: unknown;
  readonly env?: unknown;
  /** In place of the context data that the trigger gives. */
  readonly context?: Data;
}

export type Invoke = <T>(call: Call, work: () => T) => T;

/** Begins to configure, and never waits for it. What it returns is called before each call's work. */
export type Start = (latestEnv: () => unknown) => (() => void) | undefined;

export function logUncaught(kind: string, error: unknown, logger = "uncaught"): void {
  // With `ignoreExceptions="false"` this can throw, and the application's own error is the one to pass on.
  attempt("Logging an uncaught error", () => {
    getLogger(logger).error("Uncaught error in {}", kind, error);
  });
}

/** Gives each call its own ThreadContext, and logs what it throws to `logger`. */
export function invoker(logger: string | undefined, start?: Start): Invoke {
  let latestEnv: unknown;
  const prepare = start?.(() => latestEnv ?? getBindings());
  const invoke: Invoke = (call, work) => {
    latestEnv = call.env ?? latestEnv;
    prepare?.();
    if (waitUntil) {
      // With no timers between requests, each one sees to what is due: the file, and events that are still queued.
      const { load, configuration } = getContext();
      load?.checkIfDue();
      for (const capture of capturesIn(configuration?.parts)) attempt("Capture", () => capture.onRequest?.());
      for (const deliverer of consent.deliverers) if (deliverer.counts.queued) deliverer.resume();
    }
    return ThreadContext.run(call.context ?? contextOfCall(call.kind, call.trigger), () => {
      const fail = (error: unknown): never => {
        logUncaught(call.kind, error, logger);
        throw error;
      };
      try {
        const result = work();
        return result instanceof Promise ? (result.catch(fail) as typeof result) : result;
      } catch (error) {
        return fail(error);
      }
    });
  };
  return (call, work) =>
    call.kind === "queue" && waitUntil ? consuming(call.trigger, () => invoke(call, work)) : invoke(call, work);
}
