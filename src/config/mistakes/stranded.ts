// Counts the events that a mistake leaves with no appender, where there is no good configuration to keep.
import { parseLevel } from "../../api/defined-levels.js";
import { Level } from "../../api/level.js";
import type { Appender, AppenderRef } from "../../core/appending/appender.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { Configuration, type ConfigurationParts } from "../../core/hierarchy/configuration.js";
import { LoggerConfig } from "../../core/hierarchy/logger-config.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { Built } from "../build/build-configuration.js";
import { attributeOf, fold, settingOf } from "../build/names.js";
import { nodesIn } from "../build/nodes-in.js";
import { reportDrops } from "../load/report-drops.js";
import { addTo, type Tally } from "../load/tally.js";
import type { Costs } from "./costs.js";
import { countStrandedEvent } from "./stranded-event.js";

const counters = new WeakSet<Appender>();
/** What each context has dropped, until it has a configuration that can tell a collector. */
const tallies = new WeakMap<LoggerContext, Tally>();

export const isStranding = ({ appenders }: Configuration): boolean => appenders.some((one) => counters.has(one));

function counterFor(context: LoggerContext): Appender {
  const tally = tallies.get(context) ?? new Map<string, number>();
  tallies.set(context, tally);
  let latest: LogEvent | undefined;
  const counter: Appender = {
    flushesItself: true,
    append(event) {
      // Both a logger and its parent may have lost theirs.
      if (event === latest) return;
      latest = event;
      countStrandedEvent();
      addTo(tally, event.level.name, event.logger);
    },
    stop() {
      if (!context.configuration || isStranding(context.configuration)) return;
      reportDrops(context.configuration, tally, "configuration");
      tally.clear();
    },
  };
  counters.add(counter);
  return counter;
}

function levelMeantBy(node: ConfigNode): Level | undefined {
  try {
    return parseLevel(settingOf(node, "level") ?? attributeOf(node, "levelAndRefs")?.split(",")[0] ?? "");
  } catch {
    return undefined;
  }
}

/** The logger that an element would have been, had it been built. */
function loggerMeantBy(node: ConfigNode, hierarchy: Configuration): LoggerConfig {
  const name = settingOf(node, "name")?.trim() ?? "";
  const level = levelMeantBy(node);
  const present = hierarchy.getLoggerConfig(name);
  if (present.name !== name) return new LoggerConfig(name, { level });
  if (name || present.level) return present;
  // The root that stands in prints errors alone.
  const appenders = present.appenderRefs.map(({ ref }) => ({ ref, level: Level.ERROR }));
  return new LoggerConfig("", { level, appenders });
}

/** The parts, with a counter on each logger whose events a mistake leaves nowhere to go but the console. */
export function withCounters(built: Built, costs: Costs, context: LoggerContext): ConfigurationParts {
  const { parts, problems, appenders } = built;
  const costly = problems.mistakes.filter(({ problem }) => problem.costs === "destination");
  if (!costly.length) return parts;
  const hasMistake = (node: ConfigNode): boolean => costly.some((one) => one.node === node || one.within[0] === node);
  const hurt = [...built.loggers].flatMap(([node, logger]) => {
    const meant = node.children.filter((child) => costs.hasReference(child)).length;
    const count = logger?.appenderRefs.length ?? 0;
    return logger && (count < meant || (!count && hasMistake(node))) ? logger : [];
  });
  const hierarchy = new Configuration(parts);
  const lost = costly
    .flatMap(({ node, within }) => (problems.skipped.has(node) && (within[0] ?? node) === node ? nodesIn(node) : []))
    .filter((node) => costs.isLogger(node))
    .map((node) => loggerMeantBy(node, hierarchy));
  const joinedWith = (others: readonly LoggerConfig[]): LoggerConfig[] => [
    ...new Map([...parts.loggers, ...others].map((logger) => [logger.name, logger])).values(),
  ];
  const linked = new Configuration({ loggers: joinedWith(lost) });

  const isConsole = ({ name }: Appender): boolean => !name || fold(appenders.nodes.get(name)?.name ?? "") === "console";
  const hasWayOut = (logger: LoggerConfig | undefined): boolean =>
    !!logger &&
    (logger.appenderRefs.some(({ ref }) => !isConsole(ref)) ||
      (logger.options.additivity !== false && hasWayOut(logger.parent)));
  const stranded = [...hurt, ...lost].filter((one) => linked.getLoggerConfig(one.name) === one && !hasWayOut(one));
  if (!stranded.length) return parts;
  const ref = counterFor(context);
  for (const { appenderRefs } of stranded) (appenderRefs as AppenderRef[]).push({ ref });
  return { ...parts, loggers: joinedWith(stranded), isIncomplete: true };
}
