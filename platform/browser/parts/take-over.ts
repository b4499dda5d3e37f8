import { earlyEventsIn } from "../../../src/config/load/early-events.js";
import { contextFactory, getContext } from "../../../src/core/contexts/context-factory.js";
import { attempt } from "../../../src/core/safety/attempt.js";
import { countLoss, countThrown } from "../../../src/core/safety/losses.js";
import { catchUncaught, held, type HeldCall } from "../loader/held-calls.js";
import { endStashing, stash } from "../loader/stash.js";
import { eventOfCall } from "./event-of-call.js";

function logHeld(call: HeldCall): void {
  const chosen = attempt("The context selector", () => contextFactory().selector.select(call.origin ?? {}));
  const context = chosen?.configuration ? chosen : getContext();
  const parts = context.configuration?.parts ?? {};
  try {
    context.logEvent(eventOfCall(call, parts));
  } catch (thrown) {
    countThrown(call.logger, thrown);
  }
}

/** Moves the loader's calls to the core, which holds them until there is a configuration. */
export function takeOver(): void {
  const context = getContext();
  const early = earlyEventsIn(context, {});
  const end = (): void => {
    catchUncaught("remove");
    endStashing();
  };
  if (held.dropped)
    countLoss(`${held.dropped} events were logged too early to be held, and are dropped.`, held.dropped);
  // Another copy of the library may have a configuration, which must not get what only Capture may log.
  const calls = held.calls.splice(0).filter(({ capturedAs }) => early ?? !capturedAs);
  held.onCall = logHeld;
  calls.forEach(logHeld);
  if (!early) {
    end();
    return;
  }
  for (const [kind, count] of held.overflow) early.overflow.set(kind, count);
  early.onReplay = end;
  stash.readHeld = () => [
    early.events.map((event) => ({ ...event, isDeferred: early.deferred.has(event) })),
    early.overflow,
  ];
  // With no file on its way, a configuration may never come.
  if (!context.load) early.showErrors();
}
