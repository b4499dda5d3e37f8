import type { LoggerSink } from "../../api/binding.js";
import { Level } from "../../api/level.js";
import type { Values } from "../../api/values/value.js";
import type { ValueLimits } from "../../api/values/value-limits.js";
import { type Appender, needsLocation } from "../appending/appender.js";
import type { EventFactories } from "../events/create-event.js";
import type { Filter } from "./filter.js";
import type { ContextDataInjector, LogEvent, RewritePolicy } from "../events/log-event.js";
import { LoggerConfig } from "./logger-config.js";

/** Logs what happens outside log calls, while its configuration is in force. */
export interface Capture {
  start(sinkFor: (logger: string) => LoggerSink | undefined): void;
  stop(): void;
  /** @internal Which of the things that happened before it started are logged. */
  readonly wanted?: Readonly<Record<string, unknown>>;
  /** @internal */
  injectorAround?(inner: ContextDataInjector | undefined): ContextDataInjector | undefined;
}

/** Adds to each event's context where the event came from. */
export interface AutoContext {
  /** What it would add to an event that was logged now. */
  current(): Values;
  /** @internal */
  injectorAround(inner: ContextDataInjector | undefined): ContextDataInjector;
  /** @internal For an event that was made before this was in force, or in another realm. */
  complete(event: LogEvent): LogEvent;
}

/** What a configuration applies to all of its loggers. */
export interface ContextWideParts {
  /** Asked before the level check. */
  readonly filter?: Filter;
  /** Applied in order to every event, before any logger or appender has it. */
  readonly policies?: readonly RewritePolicy[];
  /** How much of a value is recorded. */
  readonly limits?: ValueLimits;
  /** What `capture()` returns: it logs uncaught errors, and more if asked. */
  readonly capture?: Capture;
  /** What `autoContext()` returns: it adds the service, the session and the page to each event. */
  readonly autoContext?: AutoContext;
}

export interface ConfigurationParts extends EventFactories, ContextWideParts {
  readonly loggers: readonly LoggerConfig[];
  /** Appenders to start besides those that the loggers use. */
  readonly appenders?: readonly Appender[];
  /** Set if it stands in for a file that did not load, or if an appender that the file uses could not be made. */
  readonly isIncomplete?: boolean;
  /** Set on a configuration that only keeps events for a later one. */
  readonly handOver?: () => void;
}

/** `appenders` and all that they pass events to, each before those that it feeds. */
export function withDescendants(appenders: readonly Appender[]): Appender[] {
  const fedFirst = new Set<Appender>();
  const visit = (appender: Appender): void => {
    if (fedFirst.has(appender)) return;
    appender.appenders?.forEach(visit);
    fedFirst.add(appender);
  };
  appenders.forEach(visit);
  return [...fedFirst].reverse();
}

/** The logger hierarchy and its appenders. */
export class Configuration {
  readonly parts: ConfigurationParts;
  readonly appenders: readonly Appender[];
  readonly needsLocation: boolean;
  readonly #loggers = new Map<string, LoggerConfig>();
  /** What `setLevel` gave to loggers that have no configuration of their own. */
  readonly #addedLevels = new Map<string, Level | undefined>();
  readonly #root: LoggerConfig;

  constructor(parts: ConfigurationParts) {
    let { contextDataInjector } = parts;
    for (const part of [parts.autoContext, parts.capture])
      contextDataInjector = part?.injectorAround?.(contextDataInjector) ?? contextDataInjector;
    this.parts = { ...parts, contextDataInjector };
    for (const logger of parts.loggers) this.#loggers.set(logger.name, logger);
    this.#root = this.#loggers.get("") ?? new LoggerConfig("");
    for (const [name, logger] of this.#loggers) if (name) logger.parent = this.getLoggerConfig(parentName(name));
    const used = parts.loggers.flatMap((logger) => logger.appenderRefs.map(({ ref }) => ref));
    this.appenders = withDescendants([...(parts.appenders ?? []), ...used]);
    this.needsLocation = this.appenders.some(needsLocation);
  }

  /** The configuration of that logger, or else of its nearest ancestor. */
  getLoggerConfig(name: string): LoggerConfig {
    for (; name; name = parentName(name)) {
      const logger = this.#loggers.get(name);
      if (logger) return logger;
    }
    return this.#root;
  }

  getLevel(name: string): Level {
    for (; ; name = parentName(name)) {
      const level = this.#loggers.get(name)?.level ?? this.#addedLevels.get(name);
      if (level) return level;
      if (!name) return Level.ERROR;
    }
  }

  setLevel(name: string, level: Level | undefined): void {
    const logger = this.#loggers.get(name);
    if (logger) logger.level = level;
    else this.#addedLevels.set(name, level);
  }

  /** Makes asynchronous loggers pass on what they hold. Children go first, since they feed their parents. */
  drain(): void {
    const holders = this.parts.loggers.filter((logger) => "drain" in logger);
    for (const logger of holders.sort((a, b) => b.name.length - a.name.length)) logger.drain?.();
  }
}

function parentName(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}
