import type { LevelInput } from "../api/level.js";
import { parseLevel } from "../api/defined-levels.js";
import { reasonOf } from "../api/status.js";
import { type AppenderInput, toAppenderRef } from "../core/appending/appender.js";
import { Configuration, type ContextWideParts } from "../core/hierarchy/configuration.js";
import { getContext } from "../core/contexts/context-factory.js";
import type { Scope } from "../core/contexts/context-selector.js";
import type { EventFactories } from "../core/events/create-event.js";
import { LoggerConfig, type LoggerConfigOptions } from "../core/hierarchy/logger-config.js";
import type { LoggerContext } from "../core/contexts/logger-context.js";
import type { CompiledConfiguration, FileOptions } from "./compiled-configuration.js";
import { putInForce } from "./put-in-force.js";

/** A configuration in code. */
export interface ConfigureOptions extends EventFactories, ContextWideParts {
  /** The logger that all others descend from. Without a level it has ERROR. */
  readonly root?: LoggerConfigOptions | LoggerConfig;
  /** By logger name. A LoggerConfig, such as `asyncLogger` makes, brings its own name. */
  readonly loggers?: Readonly<Record<string, LoggerConfigOptions | LoggerConfig>> | readonly LoggerConfig[];
  /** Appenders to start although no logger uses them. */
  readonly appenders?: readonly AppenderInput[];
  /** The least severe of the library's own messages to print. The default is WARN. */
  readonly status?: LevelInput;
  /** Which context to configure. Without it, the realm's own. */
  readonly scope?: Scope;
}

const OPTIONS =
  "root loggers filter policies limits capture autoContext appenders status scope messageFactory flowMessageFactory logEventFactory contextDataInjector";
const LOGGER_OPTIONS = "level additivity appenders filter properties includeLocation";

function checkKeys(given: object, known: string): void {
  const unknown = Object.keys(given).find((key) => !known.split(" ").includes(key));
  if (unknown) throw new Error(`there is no option "${unknown}". Use ${known.replaceAll(" ", ", ")}`);
}

function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw new TypeError(`logferry: ${place}: ${reasonOf(thrown)}`, { cause: thrown });
  }
}

function toLoggerConfig([name, given]: readonly [string, LoggerConfigOptions | LoggerConfig]): LoggerConfig {
  return within(name ? `logger "${name}"` : "the root logger", () => {
    if ("appenderRefs" in given) return given;
    checkKeys(given, LOGGER_OPTIONS);
    return new LoggerConfig(name, given);
  });
}

const isCompiled = (given: object): given is CompiledConfiguration => "hash" in Object(given);

/** Puts a compiled file in force at once. What fails only as it runs goes to `problems` and the console. */
export function configure(compiled: CompiledConfiguration, options?: FileOptions): LoggerContext;
/** Puts a configuration in force at once. If it is wrong, this throws and the previous one stays. */
export function configure(options: ConfigureOptions): LoggerContext;
export function configure(
  options: ConfigureOptions | CompiledConfiguration,
  fileOptions: FileOptions = {},
): LoggerContext {
  if (isCompiled(options)) return options.start(fileOptions);
  const loggers = [["", options.root ?? {}] as const, ...Object.entries(options.loggers ?? {})].map(toLoggerConfig);
  const [configuration, statusLevel] = within("configure", () => {
    if (typeof options === "string" || "Configuration" in options) throw new Error("a file must be compiled first");
    checkKeys(options, OPTIONS);
    for (const part of [options.limits, options.capture, options.autoContext, ...(options.policies ?? [])].flat()) {
      if (part !== undefined && typeof part !== "object")
        throw new Error("limits, capture, autoContext and policies take what a plugin returns, such as capture()");
    }
    const appenders = options.appenders?.map((appender) => toAppenderRef(appender).ref);
    return [new Configuration({ ...options, loggers, appenders }), parseLevel(options.status ?? "WARN")] as const;
  });
  return putInForce(getContext(options.scope), configuration, statusLevel, []);
}
