import type { CompiledConfiguration } from "../config/compiled-configuration.js";
import type { ConfigureOptions } from "../config/configure.js";
import { configureFrom } from "../config/configure-from.js";
import type { ConfigureFromOptions } from "../config/configure-with.js";
import type { FileSource as File } from "../config/load/config-file.js";
import type { EnvOf } from "./env-of.js";
import { type HonoContext, honoMiddleware } from "./hono-middleware.js";
import type { Invoke } from "./invocation.js";
import { invokerFor, isReady } from "./invoker-for.js";
import { wrapHandler } from "./wrap-handler.js";

/** The options of `withLogging` and `honoLogging`. */
export interface LoggingOptions<Env = never> extends Omit<ConfigureFromOptions, "onError" | "scope"> {
  /**
   * A URL, `{ text, type }`, a compiled file, a configuration in code, or a function of `env` that gives one of those and is called
   * again at the file's `monitorInterval`. Without it, whatever is configured elsewhere is used.
   */
  readonly config?:
    | File
    | readonly File[]
    | CompiledConfiguration
    | ConfigureOptions
    | ((env: Env) => Awaitable<File | CompiledConfiguration | ConfigureOptions>);
  /** The logger of uncaught errors. The default is `uncaught`. */
  readonly logger?: string;
}

type Awaitable<T> = T | PromiseLike<T>;

/** Events are held until the configuration is there. */
const invokerOf = <Env>(options: LoggingOptions<Env>): Invoke =>
  invokerFor(options, (config, latestEnv, start) => {
    const load = async (): Promise<File> => {
      const given = await (config as (env: unknown) => Awaitable<File>)(latestEnv());
      if (!isReady(given)) return given;
      // That ends the load which called this, so what is returned is never read.
      start(given);
      return { text: "" };
    };
    void configureFrom(typeof config === "function" ? load : (config as File), options);
    return undefined;
  });

/**
 * Gives each call of a handler or an RPC method its own ThreadContext, with `requestId` and the ids of `traceparent`,
 * and logs and rethrows what it throws. It takes a Worker's handlers, a Durable Object, WorkerEntrypoint or Workflow
 * class, or a function for `Deno.serve`.
 */
export function withLogging<Handler extends object>(
  handler: Handler,
  options?: LoggingOptions<EnvOf<Handler>>,
): Handler;
/** The same, where `config` names its own `Env`. */
export function withLogging<Handler extends object, Env = never>(
  handler: Handler,
  options?: LoggingOptions<Env>,
): Handler;
export function withLogging(handler: object, options: LoggingOptions = {}): object {
  return wrapHandler(handler, invokerOf(options));
}

/** Does for a Hono application what `withLogging` does for a handler: `app.use(honoLogging({ config }))`. */
export function honoLogging<Env = never>(
  options: LoggingOptions<Env> = {},
): (c: HonoContext, next: () => Promise<void>) => Promise<void> {
  return honoMiddleware(invokerOf(options), options.logger);
}
