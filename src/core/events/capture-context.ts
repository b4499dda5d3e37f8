import { isSmallAndFlat, snapshotEntries } from "../../api/values/snapshot.js";
import { currentThreadScope } from "../../api/thread-scope.js";
import { type Data, NO_VALUES, type Values } from "../../api/values/value.js";
import { limits, type ValueLimits } from "../../api/values/value-limits.js";
import { attempt, warnOfFailure } from "../safety/attempt.js";
import type { ContextDataInjector } from "./log-event.js";

/** Neither source ever changes, so a run of events that have the same two can share one object. */
let latest: { scoped?: Data; bound?: Data; limits?: ValueLimits; values: Values } = { values: NO_VALUES };

function merge(scoped: Data | undefined, bound: Data | undefined, injector?: ContextDataInjector): Values {
  const data = scoped && bound ? { ...scoped, ...bound } : (bound ?? scoped ?? NO_VALUES);
  const injected = injector && attempt("ContextDataInjector", () => injector.inject(data));
  if (injected ?? !isSmallAndFlat(data)) return snapshotEntries(injected ?? data);
  latest = { scoped, bound, limits: limits.current, values: data };
  return data;
}

/** The context data of an event that is logged now: ThreadContext's, with what `with` added on top. */
export function captureContext(bound?: Data, injector?: ContextDataInjector): Values {
  try {
    const scoped = currentThreadScope()?.map.toObject();
    if (injector) return merge(scoped, bound, injector);
    if (!scoped && !bound) return NO_VALUES;
    const isSame = latest.scoped === scoped && latest.bound === bound && latest.limits === limits.current;
    return isSame ? latest.values : merge(scoped, bound);
  } catch (thrown) {
    warnOfFailure("Reading the context data", thrown);
    return NO_VALUES;
  }
}
