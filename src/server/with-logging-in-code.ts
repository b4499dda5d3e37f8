// A bundler cannot see whether `config` is a URL, so the wrappers that take none are exports of their own.
import type { CompiledConfiguration, FileOptions } from "../config/compiled-configuration.js";
import type { ConfigureOptions } from "../config/configure.js";
import { attempt } from "../core/safety/attempt.js";
import type { EnvOf } from "./env-of.js";
import { type HonoContext, honoMiddleware } from "./hono-middleware.js";
import { invokerFor, isReady, type StartOther } from "./invoker-for.js";
import { wrapHandler } from "./wrap-handler.js";

/** The options of `withLogging` and `honoLogging` from `logferry/workers/code`. */
export interface CodeLoggingOptions<Env = never> extends Pick<
  FileOptions,
  "allowedOrigins" | "allowedFolders" | "properties"
> {
  /** A compiled file, a configuration in code, or a function of `env` that returns one in the first call. */
  readonly config?: CompiledConfiguration | ConfigureOptions | ((env: Env) => CompiledConfiguration | ConfigureOptions);
  /** The logger of uncaught errors. The default is `uncaught`. */
  readonly logger?: string;
}

const startFunction: StartOther = (config, latestEnv, start) => {
  function startChecked(given: unknown): true {
    if (!isReady(given))
      throw new TypeError(
        "logferry: config must be a configuration in code, or a compiled file. For any other file or a promise, use logferry/workers",
      );
    start(given);
    return true;
  }
  if (typeof config !== "function") startChecked(config);
  let isDone: boolean | undefined;
  return () => {
    isDone ??= attempt("Configuring", () => startChecked((config as (env: unknown) => unknown)(latestEnv())));
  };
};

/** `withLogging` for a compiled file or a configuration in code. It bundles only the plugins that they name. */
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
  return wrapHandler(handler, invokerFor(options, startFunction));
}

/** Does for a Hono application what `withLogging` does for a handler: `app.use(honoLogging({ config }))`. */
export function honoLogging<Env = never>(
  options: CodeLoggingOptions<Env> = {},
): (c: HonoContext, next: () => Promise<void>) => Promise<void> {
  return honoMiddleware(invokerFor(options, startFunction), options.logger);
}
