import { getMarker, PRINTED } from "../../../src/api/marker.js";
import { snapshotEntries } from "../../../src/api/values/snapshot.js";
import { TEMPLATES } from "../../../src/capture/templates.js";
import { createEvent, type EventFactories } from "../../../src/core/events/create-event.js";
import type { LogEvent } from "../../../src/core/events/log-event.js";
import { attempt } from "../../../src/core/safety/attempt.js";
import type { HeldCall } from "../loader/held-calls.js";

/** The event that the call would have made at the time. */
export function eventOfCall(call: HeldCall, factories: EventFactories): LogEvent {
  const { logger, capturedAs, time, moment, bound = {}, stack = [] } = call;
  const args = capturedAs ? [getMarker(PRINTED), TEMPLATES[capturedAs], ...call.args] : call.args;
  const context = attempt("ContextDataInjector", () => factories.contextDataInjector?.inject(bound)) ?? bound;
  const event = createEvent(logger, { ...call, args }, factories, snapshotEntries(context), call.sequence);
  return Object.assign(event, { time, moment, contextStack: stack, capturedAs });
}
