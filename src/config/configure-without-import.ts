import type { LoggerContext } from "../core/contexts/logger-context.js";
import { type ConfigureFromOptions, configureWith } from "./configure-with.js";
import type { ConfigSource } from "./load/config-file.js";
import { builtInPlugins } from "./built-in-plugins.js";
import { allTools } from "./tools/all-tools.js";

/**
 * `configureFrom` for a service worker's bundle. It has no `import()`, and so no parser for XML or YAML but one that
 * `plugins` brings from `logferry/xml` or `logferry/yaml`.
 */
export function configureFrom(
  source?: ConfigSource | readonly ConfigSource[],
  options: ConfigureFromOptions = {},
): Promise<LoggerContext> {
  return configureWith(builtInPlugins, allTools, source, options);
}
