// A bundler cannot see whether `config` is a URL, so the wrappers that take none are exports of their own.
import { configure, type ConfigureOptions } from "../config/configure.js";
import { attempt } from "../core/safety/attempt.js";
import type { EnvOf } from "./env-of.js";
import { type HonoContext, honoMiddleware } from "./hono-middleware.js";
import { invoker, type Start } from "./invocation.js";
import { wrapHandler } from "./wrap-handler.js";

/** The options of `withLogging` and `honoLogging` from `logferry/workers/code`. */
export interface CodeLoggingOptions<Env = never> {
  /** A configuration in code, or a function of `env` that returns one in the first call. */
  readonly config?: ConfigureOptions | ((env: Env) => ConfigureOptions);
  /** The logger of uncaught errors. The default is `uncaught`. */
  readonly logger?: string;
}

function configureInCode(config: unknown): true {
  if (Object(config) !== config || ["then", "text", "url", "href", "length"].some((key) => key in (config as object)))
    throw new TypeError(
      "logferry: config must be a configuration in code. For a file or a promise, use logferry/workers",
    );
  configure(config as ConfigureOptions);
  return true;
}

function starterOf<Env>({ config }: CodeLoggingOptions<Env>): Start {
  return (latestEnv) => {
    let isDone: boolean | undefined;
    if (typeof config === "function")
      return () => {
        isDone ??= attempt("Configuring", () => configureInCode(config(latestEnv() as Env)));
      };
    if (config) configureInCode(config);
    return undefined;
  };
}

/** `withLogging` for a Worker that is configured in code. It bundles only the plugins that the code names. */
export function withLogging<Handler extends object>(
  handler: Handler,
  options?: CodeLoggingOptions<EnvOf<Handler>>,
): Handler;
/** The same, where `config` names its own `Env`. */
export function withLogging<Handler extends object, Env = never>(
  handler: Handler,
  options?: CodeLoggingOptions<Env>,
): Handler;
export function withLogging(handler: object, options: CodeLoggingOptions = {}): object {
  return wrapHandler(handler, invoker(options.logger, starterOf(options)));
}

/** Does for a Hono application what `withLogging` does for a handler: `app.use(honoLogging({ config }))`. */
export function honoLogging<Env = never>(
  options: CodeLoggingOptions<Env> = {},
): (c: HonoContext, next: () => Promise<void>) => Promise<void> {
  return honoMiddleware(invoker(options.logger, starterOf(options)), options.logger);
}
