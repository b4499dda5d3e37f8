import type { CompiledConfiguration, FileOptions } from "../config/compiled-configuration.js";
import { configure, type ConfigureOptions } from "../config/configure.js";
import { invoker, type Invoke } from "./invocation.js";

export type ReadyConfiguration = ConfigureOptions | CompiledConfiguration;

export const isReady = (config: unknown): config is ReadyConfiguration =>
  Object(config) === config && !["then", "text", "url", "href", "length"].some((key) => key in (config as object));

export interface WrapperOptions extends FileOptions {
  readonly config?: unknown;
  readonly logger?: string;
}

/** Starts any other `config`. It may give a function, which is called before each call's work. */
export type StartOther = (
  config: unknown,
  latestEnv: () => unknown,
  start: (ready: ReadyConfiguration) => void,
) => (() => void) | undefined;

/** What `withLogging` and `honoLogging` do, handed the way to deal with a `config` that is not ready to start. */
export function invokerFor({ config, logger, ...options }: WrapperOptions, startOther: StartOther): Invoke {
  const start = (ready: ReadyConfiguration): void => {
    configure(ready as CompiledConfiguration, options);
  };
  return invoker(logger, (latestEnv) => {
    if (isReady(config)) start(config);
    else if (config) return startOther(config, latestEnv, start);
    return undefined;
  });
}
