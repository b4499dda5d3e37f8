import type { Level, LevelInput } from "../../api/level.js";
import { parseLevel } from "../../api/defined-levels.js";
import { type AppenderInput, type AppenderRef, toAppenderRef } from "../appending/appender.js";
import { callAppender } from "../appending/call-appender.js";
import { decide, type Filter } from "./filter.js";
import type { LogEvent } from "../events/log-event.js";

/** The settings of one logger, which its descendants inherit. */
export interface LoggerConfigOptions {
  /** Without one it inherits its parent's. The root's default is ERROR. */
  readonly level?: LevelInput;
  /** Whether events go on to the parent's appenders. The default is true. */
  readonly additivity?: boolean;
  /** Where its events go. `{ ref, level }` gives one of them a level of its own. */
  readonly appenders?: readonly AppenderInput[];
  /** An event that it denies reaches neither this logger's appenders nor its parents'. */
  readonly filter?: Filter;
  /** Context data for its events, where they have none of that name. */
  readonly properties?: Readonly<Record<string, string | ((event: LogEvent) => string)>>;
  /** False keeps the call's location from being recorded, whatever the layouts ask. */
  readonly includeLocation?: boolean;
}

/** The configuration of a logger and, unless they have their own, of its descendants. Extend it to change routing. */
export class LoggerConfig {
  level?: Level;
  parent?: LoggerConfig;
  readonly appenderRefs: readonly AppenderRef[];

  /** The root's name is the empty string. */
  constructor(
    readonly name: string,
    readonly options: LoggerConfigOptions = {},
  ) {
    this.level = options.level === undefined ? undefined : parseLevel(options.level);
    // An appender that is named twice gets each event once.
    const refs = options.appenders?.map(toAppenderRef) ?? [];
    this.appenderRefs = refs.filter(({ ref }, at) => refs.findIndex((other) => other.ref === ref) === at);
  }

  /** Receives its own loggers' events that passed the level check, and those of additive descendants. */
  log(event: LogEvent): void {
    const { filter } = this.options;
    if (filter && decide(filter, event, this.log.bind(this)) === "DENY") return;
    for (const ref of this.appenderRefs) callAppender(ref, event);
    if (this.options.additivity !== false) this.parent?.log(event);
  }

  /** Passes on any events that it holds. Called before appenders are flushed or stopped. */
  drain?(): void;
}
