import { getLogger } from "../api/get-logger.js";
import { ThreadContext } from "../api/thread-context.js";
import { configure, type ConfigureOptions } from "../config/configure.js";
import { configureFrom, type ConfigureFromOptions } from "../config/configure-from.js";
import type { FileSource as File } from "../config/load/config-file.js";
import { attempt } from "../core/safety/attempt.js";
import { getContext } from "../core/contexts/context-factory.js";
import { consent } from "../delivery/consent.js";
import { getBindings, waitUntil } from "../platform.js";
import { consuming } from "./consuming.js";
import { contextOf } from "./request-context.js";

/** The options of `withLogging` and `honoLogging`. */
export interface LoggingOptions<Env = never> extends Omit<ConfigureFromOptions, "onError" | "scope"> {
  /**
   * A URL, `{ text, type }`, a configuration in code, or a function of `env` that gives one of those and is called
   * again at the file's `monitorInterval`. Without it, whatever is configured elsewhere is used.
   */
  readonly config?: File | readonly File[] | ConfigureOptions | ((env: Env) => Awaitable<File | ConfigureOptions>);
  /** The logger of uncaught errors. The default is `uncaught`. */
  readonly logger?: string;
}

type Awaitable<T> = T | PromiseLike<T>;

/** Runs one call of a handler: `kind` names it, and `trigger` is its request or event. */
export type Invoke = <T>(kind: string, trigger: unknown, env: unknown, work: () => T) => T;

function isInCode(config: unknown): config is ConfigureOptions {
  return (
    typeof config === "object" &&
    !!config &&
    !Array.isArray(config) &&
    !["text", "url", "href"].some((key) => key in config)
  );
}

/** Begins to configure, and never waits for it: events are held until the configuration is there. */
function start<Env>({ config, ...options }: LoggingOptions<Env>, latestEnv: () => unknown): void {
  if (typeof config === "function") {
    const load = async (): Promise<File> => {
      const given = await config(latestEnv() as Env);
      if (!isInCode(given)) return given;
      // That ends the load which called this, so what is returned is never read.
      configure(given);
      return { text: "" };
    };
    void configureFrom(load, options);
  } else if (isInCode(config)) configure(config);
  else if (config) void configureFrom(config, options);
}

export function logUncaught(kind: string, error: unknown, { logger = "uncaught" }: { readonly logger?: string }): void {
  // With `ignoreExceptions="false"` this can throw, and the application's own error is the one to pass on.
  attempt("Logging an uncaught error", () => {
    getLogger(logger).error("Uncaught error in {}", kind, error);
  });
}

export function invoker<Env>(options: LoggingOptions<Env>): Invoke {
  let latestEnv: unknown;
  start(options, () => latestEnv ?? getBindings());
  const invoke: Invoke = (kind, trigger, env, work) => {
    latestEnv = env ?? latestEnv;
    if (waitUntil) {
      // With no timers between requests, each one sees to what is due: the file, and events that are still queued.
      getContext().load?.checkIfDue();
      for (const deliverer of consent.deliverers) if (deliverer.counts.queued) deliverer.resume();
    }
    return ThreadContext.run(contextOf(trigger), () => {
      const fail = (error: unknown): never => {
        logUncaught(kind, error, options);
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
  return (kind, trigger, env, work) =>
    kind === "queue" && waitUntil
      ? consuming(trigger, () => invoke(kind, trigger, env, work))
      : invoke(kind, trigger, env, work);
}
