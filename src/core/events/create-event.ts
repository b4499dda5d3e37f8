import type { LogCall } from "../../api/binding.js";
import type { Level } from "../../api/level.js";
import { isMarker, type Marker } from "../../api/marker.js";
import type { MessageFactory } from "../../api/message.js";
import { currentThreadScope } from "../../api/thread-scope.js";
import { NO_VALUES, type Values } from "../../api/values/value.js";
import { attempt } from "../safety/attempt.js";
import { captureContext } from "./capture-context.js";
import { idOf } from "./event-id.js";
import { ids } from "./realm-id.js";
import { type FlowMessageFactory, flowArguments } from "./flow.js";
import type { ContextDataInjector, LogEvent, LogEventFactory } from "./log-event.js";
import { type Draft, readArguments } from "./read-arguments.js";

/** The replaceable steps in building an event. */
export interface EventFactories {
  /** Turns a template and its arguments into a message. The default fills in `{}`. */
  readonly messageFactory?: MessageFactory;
  /** Words the messages of `traceEntry` and `traceExit`. */
  readonly flowMessageFactory?: FlowMessageFactory;
  /** May replace each event once it is built. */
  readonly logEventFactory?: LogEventFactory;
  /** Decides each event's context data. */
  readonly contextDataInjector?: ContextDataInjector;
}

/** With the step that only a configuration that holds events has. */
export interface EventSteps extends EventFactories {
  /** True if it keeps the call's arguments, to be read later. */
  readonly defer?: (event: LogEvent, args: readonly unknown[]) => boolean;
}

const NO_STACK: readonly string[] = Object.freeze([]);

/** An event with no message or context yet. Every key is present, so that all events share one shape. */
export function blankEvent(level: Level, logger: string, marker?: Marker, sequence = ++ids.sequence): Draft {
  return {
    id: idOf(sequence),
    sequence,
    time: Date.now(),
    level,
    logger,
    marker,
    message: "",
    template: undefined,
    parameters: undefined,
    fields: undefined,
    error: undefined,
    thrown: undefined,
    extra: undefined,
    structuredData: undefined,
    context: NO_VALUES,
    contextStack: NO_STACK,
    callSite: undefined,
  };
}

const askFactory = (factory: LogEventFactory, event: LogEvent): LogEvent => factory.createEvent(event);

export function createEvent(
  logger: string,
  call: LogCall,
  factories: EventSteps,
  context?: Values,
  sequence?: number,
): LogEvent {
  const args = call.flow ? flowArguments(call.flow, call.args, factories.flowMessageFactory) : call.args;
  const marker = isMarker(args[0]) ? args[0] : undefined;
  const event = blankEvent(call.level, logger, marker, sequence);
  event.context = context ?? captureContext(call.bound, factories.contextDataInjector);
  event.contextStack = currentThreadScope()?.stack ?? NO_STACK;
  event.callSite = call.callSite;
  const rest = marker ? args.slice(1) : args;
  if (factories.defer?.(event, rest)) return event;
  readArguments(event, rest, factories.messageFactory);
  const { logEventFactory } = factories;
  return (logEventFactory && attempt("LogEventFactory", askFactory, logEventFactory, event)) ?? event;
}
