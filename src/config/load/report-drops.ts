import { getLevel } from "../../api/level.js";
import type { DeliveringAppender } from "../../appenders/delivering/delivering-appender.js";
import type { AppenderRef } from "../../core/appending/appender.js";
import { capturesIn, type Configuration, withDescendants } from "../../core/hierarchy/configuration.js";
import type { LoggerConfig } from "../../core/hierarchy/logger-config.js";
import type { Tally } from "./tally.js";

/**
 * Tells each collector how many of the dropped events would have gone its way, as far as loggers and levels say.
 * Returns how many would have been logged.
 */
export function reportDrops(configuration: Configuration, dropped: Tally, reason = "loading"): number {
  let all = 0;
  for (const [kind, count] of dropped) {
    const [name = "", logger = ""] = kind.split("\n");
    const level = getLevel(name);
    const isWanted = logger !== "uncaught" || capturesIn(configuration.parts).length;
    if (!(count > 0 && isWanted && level.isAtLeast(configuration.getLevel(logger)))) continue;
    const refs: AppenderRef[] = [];
    for (let config: LoggerConfig | undefined = configuration.getLoggerConfig(logger); config;) {
      refs.push(...config.appenderRefs.filter((ref) => !ref.level || level.isAtLeast(ref.level)));
      config = config.options.additivity === false ? undefined : config.parent;
    }
    const appenders: Partial<DeliveringAppender>[] = withDescendants(refs.map(({ ref }) => ref));
    for (const appender of appenders) appender.reportDrops?.(count, reason);
    all += count;
  }
  return all;
}
