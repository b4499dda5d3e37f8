import { parseLevel } from "../../api/defined-levels.js";
import { snapshot } from "../../api/values/snapshot.js";
import type { Values } from "../../api/values/value.js";
import { callAppender } from "../appending/call-appender.js";
import { blankEvent } from "../events/create-event.js";
import { applyPolicies } from "../hierarchy/apply-policies.js";
import { type CaptureHost, type Notice, withDescendants } from "../hierarchy/configuration.js";
import { attempt } from "../safety/attempt.js";
import { countThrown } from "../safety/losses.js";
import type { LoggerContext } from "./logger-context.js";

/** A notice passes by a Rewrite's policies, so it says nothing of the page or the user. */
const OF_THE_DEVICE = /^(service\.|session\.id|logferry\.|user_agent)/;

/**
 * Gives one event to each delivering appender that a logger leads to, whatever the levels and filters. The
 * configuration's own policies apply. `context` is a LoggerContext, as a Capture is given. Returns how many appenders got it.
 */
export function notifyCollectors(context: CaptureHost, { level, logger, message, fields }: Notice): number {
  const { configuration } = context as CaptureHost & Pick<LoggerContext, "configuration">;
  if (!configuration) return 0;
  const { loggers, contextDataInjector, policies = [] } = configuration.parts;
  const used = withDescendants(loggers.flatMap(({ appenderRefs }) => appenderRefs.map(({ ref }) => ref)));
  const collectors = used
    .flatMap((one) => [one, ...(one.dynamicAppenders ?? [])])
    .filter((one) => "reportDrops" in one);
  const own = Object.entries(attempt("Adding context data", () => contextDataInjector?.inject({})) ?? {});
  try {
    const event = applyPolicies(policies, {
      ...blankEvent(parseLevel(level), logger),
      message,
      fields: snapshot(fields) as Values,
      context: snapshot(Object.fromEntries(own.filter(([key]) => OF_THE_DEVICE.test(key)))) as Values,
    });
    // One that fails costs the others nothing. Only its filter is left out.
    for (const one of collectors) callAppender({ ref: { name: one.name, append: (own) => one.append(own) } }, event);
  } catch (thrown) {
    countThrown(logger, thrown);
  }
  return collectors.length;
}
