import type { LogCall } from "../../api/binding.js";
import { isMarker } from "../../api/marker.js";
import type { Values } from "../../api/values/value.js";
import { captureContext } from "./capture-context.js";
import { createEvent, type EventFactories } from "./create-event.js";
import { flowMarker } from "./flow.js";
import type { LogEvent } from "./log-event.js";

/** A call as a context-wide filter sees it: `view` reads like the event, but builds it only when it has to. */
export function pendingEvent(
  logger: string,
  call: LogCall,
  factories: EventFactories,
): { view: LogEvent; build: () => LogEvent } {
  let context: Values | undefined;
  let event: LogEvent | undefined;
  const build = (): LogEvent => (event ??= createEvent(logger, call, factories, context));
  const first = call.flow ? flowMarker(call.flow) : call.args[0];
  const known = { level: call.level, logger, marker: isMarker(first) ? first : undefined };
  const view = new Proxy(known as LogEvent, {
    get(target, key: keyof LogEvent): unknown {
      if (key in target) return target[key];
      if (key === "time" && !event) return Date.now();
      return key === "context" && !event
        ? (context ??= captureContext(call.bound, factories.contextDataInjector))
        : build()[key];
    },
  });
  return { view, build };
}
