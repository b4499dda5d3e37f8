import type { LogEvent, RewritePolicy } from "../events/log-event.js";

/** Each policy is given what the one before it returned. */
export function applyPolicies(policies: readonly RewritePolicy[], event: LogEvent): LogEvent {
  for (const policy of policies) event = policy.rewrite(event);
  return event;
}
