import type { LoggerSink } from "../../api/binding.js";
import { Level, type LevelInput } from "../../api/level.js";
import type { Data, Values } from "../../api/values/value.js";
import type { ValueLimits } from "../../api/values/value-limits.js";
import { type Appender, needsLocation } from "../appending/appender.js";
import type { Problem } from "../contexts/problem.js";
import type { EventSteps } from "../events/create-event.js";
import { attempt } from "../safety/attempt.js";
import { isPromise } from "../safety/is-promise.js";
import type { Filter } from "./filter.js";
import type { ContextDataInjector, LogEvent, RewritePolicy } from "../events/log-event.js";
import { LoggerConfig } from "./logger-config.js";

/** Which file a configuration was made from. */
export interface FileIdentity {
  /** A short hash of its text, or of several files' hashes. `logferry check` prints the same. */
  readonly hash: string;
  /** `stored` is a browser's copy from an earlier visit. `local` is a file on disk, or text that code gave. */
  readonly source: "network" | "stored" | "compiled" | "local";
}

/** An event about logging itself. */
export interface Notice {
  readonly level: LevelInput;
  readonly logger: string;
  readonly message: string;
  readonly fields?: object;
}

/** What a Capture may ask of its LoggerContext. */
export interface CaptureHost {
  /** What was wrong in the last load. It is up to date once `start` has returned. */
  readonly problems: readonly Problem[];
  getAppenders(): Appender[];
}

/** Logs what happens outside log calls, while its configuration is in force. */
export interface Capture {
  /**
   * `sinkFor` gives a logger's sink, whose `log` obeys that logger's level and the filters, and which may be kept. The
   * Captures of one configuration are all given the same function.
   */
  start(sinkFor: (logger: string) => LoggerSink | undefined, context?: CaptureHost): unknown;
  stop(): unknown;
  /** On Workers, which have no timers between requests, `withLogging` calls it before each. */
  onRequest?(): void;
  /** Which of the things that went uncaught before it started are logged, where the loader has kept them. */
  readonly wanted?: { readonly errors?: boolean; readonly rejections?: boolean };
  /** Gives every event's context data, from what the configuration's ContextDataInjector gave. */
  inject?(data: Readonly<Record<string, unknown>>): object;
}

/** Adds to each event's context where the event came from. */
export interface AutoContext {
  /** What it would add to an event that was logged now. A value that the application gave under the same name stays. */
  current(): Values;
  /** Gives an event's context data from the application's, in place of that rule. */
  inject?(data: Readonly<Record<string, unknown>>): object;
  /** Adds to an event that was made before this was in force, or in another realm. Without it, `current` is added. */
  complete?(event: LogEvent): LogEvent;
}

/** What a configuration applies to all of its loggers. */
export interface ContextWideParts {
  /** Asked before the level check. */
  readonly filter?: Filter;
  /** Applied in order to every event, before any logger or appender has it. */
  readonly policies?: readonly RewritePolicy[];
  /** How much of a value is recorded. */
  readonly limits?: ValueLimits;
  /** What `capture()` returns, which logs uncaught errors and more if asked; a Capture of your own; or a list of them. */
  readonly capture?: Capture | readonly Capture[];
  /** What `autoContext()` returns: it adds the service, the session and the page to each event. */
  readonly autoContext?: AutoContext;
}

export interface ConfigurationParts extends EventSteps, ContextWideParts {
  readonly loggers: readonly LoggerConfig[];
  /** Appenders to start besides those that the loggers use. */
  readonly appenders?: readonly Appender[];
  /** Set if it was made from a file, with what was wrong in that. */
  readonly file?: FileIdentity & { readonly problems: readonly Problem[] };
  /** Set if it stands in for a file that did not load, or if an appender that the file uses could not be made. */
  readonly isIncomplete?: boolean;
  /** Set on a configuration that only holds events for a later one, and called once that is in force. */
  readonly replayHeldEvents?: () => void;
  /** The same, under the name that a copy of release 0.2 in this realm sets and calls. */
  readonly handOver?: () => void;
}

export const capturesIn = (parts: ContextWideParts | undefined): Capture[] =>
  [parts?.capture].flat().filter((capture) => !!capture);

const injects = <Part extends Partial<ContextDataInjector>>(part: Part): part is Part & ContextDataInjector =>
  !!part.inject;

function injectBy(injector: ContextDataInjector, data: Data): Data {
  const result = injector.inject(data) as Data | undefined;
  if (!result || isPromise(result)) throw new Error("inject must give an object, at once");
  return result;
}

/** The AutoContext comes before the configuration's own injector, and the Captures after it. */
function injectorOf(parts: ConfigurationParts): ContextDataInjector | undefined {
  const { autoContext, contextDataInjector } = parts;
  const steps = [
    autoContext &&
      (injects(autoContext) ? autoContext : { inject: (data: Data) => ({ ...autoContext.current(), ...data }) }),
    contextDataInjector,
    ...capturesIn(parts).filter(injects),
  ].filter((step) => !!step);
  if (steps.every((step) => step === contextDataInjector)) return contextDataInjector;
  return {
    inject(data) {
      // One that fails leaves the others' data in place.
      for (const step of steps) data = attempt("Adding context data", injectBy, step, data) ?? data;
      return data;
    },
  };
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
    this.parts = { ...parts, contextDataInjector: injectorOf(parts) };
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
