import type { Appender } from "../core/appending/appender.js";
import { applyPolicies } from "../core/hierarchy/apply-policies.js";
import { callAppender } from "../core/appending/call-appender.js";
import type { RewritePolicy } from "../plugins/categories.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { elementsOption, required } from "../plugins/option.js";
import { appenderRefsOption } from "../plugins/structure-options.js";

/** Changes each event, for its own appenders alone. */
export const rewriteAppender = definePlugin({
  name: "Rewrite",
  category: "appender",
  options: {
    /** The appenders that get the changed event. */
    appenders: required(appenderRefsOption()),
    /** Applied in order. If one throws, the event is dropped and counted. */
    policies: elementsOption<RewritePolicy>("rewritePolicy"),
  },
  create: ({ appenders, policies }): Appender => ({
    appenders: appenders.map(({ ref }) => ref),
    append(original, onFailure) {
      const event = applyPolicies(policies, original);
      for (const ref of appenders) callAppender(ref, event, onFailure);
    },
  }),
});
