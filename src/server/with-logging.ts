import { configure, type ConfigureOptions } from "../config/configure.js";
import { configureFrom } from "../config/configure-from.js";
import type { ConfigureFromOptions } from "../config/configure-with.js";
import type { FileSource as File } from "../config/load/config-file.js";
import type { EnvOf } from "./env-of.js";
import { type HonoContext, honoMiddleware } from "./hono-middleware.js";
import { invoker, type Start } from "./invocation.js";
import { wrapHandler } from "./wrap-handler.js";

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

function isInCode(config: unknown): config is ConfigureOptions {
  return (
    typeof config === "object" &&
    !!config &&
    !Array.isArray(config) &&
    !["text", "url", "href"].some((key) => key in config)
  );
}

/** Events are held until the configuration is there. */
function starterOf<Env>({ config, ...options }: LoggingOptions<Env>): Start {
  return (latestEnv) => {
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
    return undefined;
  };
}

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
  return wrapHandler(handler, invoker(options.logger, starterOf(options)));
}

/** Does for a Hono application what `withLogging` does for a handler: `app.use(honoLogging({ config }))`. */
export function honoLogging<Env = never>(
  options: LoggingOptions<Env> = {},
): (c: HonoContext, next: () => Promise<void>) => Promise<void> {
  return honoMiddleware(invoker(options.logger, starterOf(options)), options.logger);
}
