import { type Appender, NO_COUNTS } from "../../core/appending/appender.js";
import { applyPolicies } from "../../core/hierarchy/apply-policies.js";
import { callAppender } from "../../core/appending/call-appender.js";
import { callSafely } from "../../core/appending/appender-lifecycle.js";
import type { RewritePolicy } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { elementOption, elementsOption, required } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import { configurationOption } from "../../plugins/structure-options.js";
import { DynamicAppenders } from "./dynamic-appenders.js";
import type { Routes } from "./routes.js";

/** Sends each event to the route of its key. An event with no route goes nowhere, as if it were filtered. */
export const routingAppender = definePlugin({
  name: "Routing",
  category: "appender",
  options: {
    /** The routes, and how an event's key is found. */
    routes: required(elementOption<Routes>("routes")),
    /** Applied in order, before the key is found. */
    policies: elementsOption<RewritePolicy>("rewritePolicy"),
    /** Stops the appenders that have gone unused. */
    purgePolicy: elementOption<{ readonly idleMs: number }>("purgePolicy"),
    /** The most appenders that it keeps of those that it makes. The one unused for longest is stopped. */
    maxRoutes: countOption(100),
    configuration: configurationOption(),
  },
  create({ name = "", routes: { pattern, routes }, policies, purgePolicy, maxRoutes, configuration }): Appender {
    const mayLackRoutes = configuration.hasProblems?.();
    const byKey = new Map(routes.map((route) => [route.key, route]));
    let made: DynamicAppenders | undefined;
    return {
      appenders: routes.flatMap(({ ref }) => ref ?? []),
      get dynamicAppenders() {
        return made?.all;
      },
      flushesItself: true,
      needsLocation: routes.some((route) => route.needsLocation),
      start({ scope, appenders }) {
        made = new DynamicAppenders(`${scope}/${name}`, appenders, maxRoutes, purgePolicy?.idleMs ?? Infinity);
      },
      append(original, onFailure) {
        const event = applyPolicies(policies, original);
        const key = pattern(event);
        const route = byKey.get(key) ?? byKey.get(undefined);
        if (!route && mayLackRoutes)
          throw new Error("it has no route for it, perhaps because of a problem in the file");
        if (!route) return;
        const ref = route.ref ?? made?.get(key, () => route.create?.(key, event));
        if (!ref) throw new Error("the appender of its route could not be made");
        callAppender({ ref }, event, onFailure);
      },
      async flush(timeoutMs) {
        await Promise.all((made?.all ?? []).map((appender) => callSafely(appender, "flush", timeoutMs)));
      },
      stop: (timeoutMs) => made?.stop(timeoutMs),
      getCounts: () => made?.counts ?? NO_COUNTS,
    };
  },
});
