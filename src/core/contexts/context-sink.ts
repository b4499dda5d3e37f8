import { isAppenderError, type LogCall, type LoggerSink } from "../../api/binding.js";
import type { Data } from "../../api/values/value.js";
import { Level } from "../../api/level.js";
import type { Marker } from "../../api/marker.js";
import { snapshot } from "../../api/values/snapshot.js";
import { DEFAULT_LIMITS, limits } from "../../api/values/value-limits.js";
import { countLoss, countThrown } from "../safety/losses.js";
import { applyPolicies } from "../hierarchy/apply-policies.js";
import { attempt } from "../safety/attempt.js";
import type { Configuration } from "../hierarchy/configuration.js";
import { createEvent } from "../events/create-event.js";
import { decide } from "../hierarchy/filter.js";
import type { LogEvent } from "../events/log-event.js";
import type { LoggerConfig, LoggerConfigOptions } from "../hierarchy/logger-config.js";
import { isWatched, unwatched } from "../../platform.js";
import { pendingEvent } from "../events/pending-event.js";

/** Carries events to their LoggerConfig later, off the caller's stack. */
export interface Dispatcher {
  dispatch(event: LogEvent, target: { log(event: LogEvent): void }): void;
  drain(): void;
}

/** A getter or a `toJSON` may log, and what it logs may have one too. */
const MAX_NESTED_CALLS = 4;
let nestedCalls = 0;

function withProperties(event: LogEvent, properties: NonNullable<LoggerConfigOptions["properties"]>): LogEvent {
  const entries = Object.entries(properties).map(
    ([key, value]) =>
      [key, snapshot(typeof value === "function" ? attempt(`Property ${key}`, value, event) : value)] as const,
  );
  return { ...event, context: { ...Object.fromEntries(entries), ...event.context } };
}

/** One logger's way into one configuration: level check, context-wide filter, event, LoggerConfig. */
export class ContextSink implements LoggerSink {
  readonly level: Level;
  readonly threshold: number;
  readonly needsLocation: boolean;
  readonly #config: LoggerConfig;
  readonly #resend = (event: LogEvent): void => {
    if (this.accepts(event)) this.pass(event);
  };

  constructor(
    readonly name: string,
    readonly configuration: Configuration,
    readonly dispatcher?: Dispatcher,
  ) {
    this.#config = configuration.getLoggerConfig(name);
    this.level = configuration.getLevel(name);
    // A context-wide filter can accept an event of any level.
    this.threshold = (configuration.parts.filter ? Level.ALL : this.level).intLevel;
    this.needsLocation = this.#config.options.includeLocation ?? configuration.needsLocation;
  }

  isEnabled(level: Level, marker?: Marker, bound?: Data): boolean {
    const call = { level, args: marker ? [marker] : [], bound };
    return this.accepts(pendingEvent(this.name, call, this.configuration.parts).view, true);
  }

  accepts(event: LogEvent, isQuestion?: boolean): boolean {
    const hasLevel = event.level.isAtLeast(this.level);
    const result = decide(this.configuration.parts.filter, event, hasLevel && !isQuestion ? this.#resend : undefined);
    return result === "NEUTRAL" ? hasLevel : result === "ACCEPT";
  }

  log(call: LogCall): void {
    if (nestedCalls >= MAX_NESTED_CALLS) {
      countLoss(`An event of ${this.name} was dropped: logging it kept causing more logging.`);
      return;
    }
    const { parts } = this.configuration;
    const outerLimits = limits.current;
    limits.current = parts.limits ?? DEFAULT_LIMITS;
    nestedCalls++;
    try {
      if (!parts.filter) {
        this.pass(createEvent(this.name, call, parts));
      } else {
        const { view, build } = pendingEvent(this.name, call, parts);
        if (this.accepts(view)) this.pass(build());
      }
    } catch (thrown) {
      if (isAppenderError(thrown)) throw thrown;
      countThrown(this.name, thrown);
    } finally {
      nestedCalls--;
      limits.current = outerLimits;
    }
  }

  /** Sends on an event that has been accepted. */
  pass(event: LogEvent): void {
    const { properties } = this.#config.options;
    if (properties) event = withProperties(event, properties);
    const { policies } = this.configuration.parts;
    if (policies) event = applyPolicies(policies, event);
    if (isWatched(event.time)) unwatched(this.#send.bind(this, event));
    else this.#send(event);
  }

  #send(event: LogEvent): void {
    if (this.dispatcher) this.dispatcher.dispatch(event, this.#config);
    else this.#config.log(event);
  }
}
