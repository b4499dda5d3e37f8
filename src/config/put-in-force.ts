import type { Level } from "../api/level.js";
import { setStatusLevel } from "../api/status.js";
import type { LoggerContext, Problem } from "../core/contexts/logger-context.js";
import type { Configuration } from "../core/hierarchy/configuration.js";

/** Replaces a context's configuration at once, and ends any load that would replace it again. */
export function putInForce(
  context: LoggerContext,
  configuration: Configuration,
  statusLevel: Level,
  problems: readonly Problem[],
): LoggerContext {
  setStatusLevel(statusLevel);
  context.load?.cancel();
  context.load = undefined;
  context.problems = problems;
  context.setConfiguration(configuration);
  return context;
}
