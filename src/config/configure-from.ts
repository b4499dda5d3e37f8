import type { LoggerContext } from "../core/contexts/logger-context.js";
import { type ConfigureFromOptions, configureWith } from "./configure-with.js";
import type { ConfigSource } from "./load/config-file.js";
import { standardPlugins } from "./standard-plugins.js";
import { allTools } from "./tools/all-tools.js";

/**
 * Configures from a file, or from several that are merged in order. Events that are logged before a context's first
 * configuration are held for it. What is wrong goes to `problems` and the console; by default this never rejects.
 */
export function configureFrom(
  source?: ConfigSource | readonly ConfigSource[],
  options: ConfigureFromOptions = {},
): Promise<LoggerContext> {
  return configureWith(standardPlugins, allTools, source, options);
}
