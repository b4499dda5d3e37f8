import type { Level } from "../../api/level.js";
import { reasonOf } from "../../api/status.js";
import { consoleAppender } from "../../appenders/console-appender.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import type { ConfigurationParts, ContextWideParts } from "../../core/hierarchy/configuration.js";
import { LoggerConfig } from "../../core/hierarchy/logger-config.js";
import { filters } from "../../filters/filters.js";
import type { PluginProducts } from "../../plugins/categories.js";
import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { reveal } from "../../plugins/marked-text.js";
import { attributeOption } from "../../plugins/option.js";
import { durationOption } from "../../plugins/quantity-options.js";
import type { BuildEnvironment } from "./build-environment.js";
import { ElementBuilder } from "./element-builder.js";
import { NO_LOOKUPS } from "./lookups.js";
import { NamedAppenders } from "./named-appenders.js";
import { fold, settingOf } from "./names.js";
import { normalise, withShorthandExpanded } from "./normalise.js";
import { problemAt } from "./problem-at.js";
import { Problems } from "./problems.js";
import { isSection, SECTION_NAMES, type Sections, sectionsOf } from "./sections.js";
import { reportAttributes, reportElement } from "./strays.js";

const SHORTEST_MONITOR_MS = 100;

/** The root element of a file. */
export const configurationElement = definePlugin({
  name: "Configuration",
  category: "configuration",
  options: {
    /** The least severe of the library's own messages to print. The default is WARN. */
    status: levelOption(),
    /** How often to look for a change of the file: seconds, or a duration such as `5m`. 0, the default, is never. */
    monitorInterval: attributeOption("duration", (text: string, configuration) => {
      const intervalMs = durationOption(undefined, 0).parse(text.trim().replace(/\d$/, "$&s"), configuration) ?? 0;
      return intervalMs && Math.max(intervalMs, SHORTEST_MONITOR_MS);
    }),
  },
  create: (settings) => settings,
});

/** What one load brings to the building of its files. */
export interface BuildOptions extends Omit<BuildEnvironment, "problems" | "lookups" | "getAppender"> {
  readonly contextName?: string;
}

/** A configuration's parts, with the settings of its root elements and what was wrong. */
export interface Built {
  readonly parts: ConfigurationParts;
  readonly problems: Problems;
  readonly printers: readonly (() => void)[];
  /** Set if no event can reach an appender. That may be meant, so it is said, and is not among the problems. */
  readonly silence?: Problem;
  readonly status?: Level;
  readonly monitorMs?: number;
  /** When an arbiter may next choose otherwise. */
  readonly changesAt?: number;
  readonly appenders: NamedAppenders;
  /** Each element of `<Loggers>`, and what came of it. */
  readonly loggers: ReadonlyMap<ConfigNode, LoggerConfig | undefined>;
}

/** What is in force when a file has no root logger, or there is no file. */
export function defaultRoot(): LoggerConfig {
  return new LoggerConfig("", { appenders: [consoleAppender()] });
}

const isProperty = ({ name }: ConfigNode): boolean => fold(name) === "property";

function defineProperty(node: ConfigNode, environment: BuildEnvironment): void {
  const { lookups, problems } = environment;
  try {
    const name = reveal(lookups.interpolate(settingOf(node, "name") ?? "", node)).trim();
    if (!name) throw new Error("it needs the attribute name");
    reportAttributes(environment, node, ["name", "value"]);
    lookups.properties?.set(name, node.value ?? settingOf(node, "value") ?? "");
  } catch (thrown) {
    problems.skip(node, reasonOf(thrown));
  }
}

function hierarchyOf(built: Built["loggers"], problems: Problems): LoggerConfig[] {
  const loggers = new Map<string, LoggerConfig>();
  for (const [node, logger] of built) {
    if (!logger) continue;
    if (loggers.has(logger.name)) {
      problems.warn(
        node,
        `this replaces an earlier ${logger.name ? `logger named "${logger.name}"` : "root logger"}. Remove one`,
      );
    }
    loggers.set(logger.name, logger);
  }
  return [...loggers.values(), ...(loggers.has("") ? [] : [defaultRoot()])];
}

const CONTEXT_WIDE = ["filter", "rewritePolicy", "limits", "capture", "autoContext"] as const;

function buildContextWide(nodes: readonly ConfigNode[], builder: ElementBuilder): ContextWideParts {
  const { registry } = builder.environment;
  const found: { [Category in (typeof CONTEXT_WIDE)[number]]: PluginProducts[Category][] } = {
    filter: [],
    rewritePolicy: [],
    limits: [],
    capture: builder.watchers,
    autoContext: [],
  };
  for (const node of nodes) {
    const category = CONTEXT_WIDE.find((known) => known === registry.element(node.name)?.category);
    if (!category)
      reportElement(builder.environment, node, "Configuration", [
        ...SECTION_NAMES,
        ...registry.namesOf(...CONTEXT_WIDE),
      ]);
    const product = category && builder.build(node);
    if (category && product) found[category].push(product as never);
  }
  return {
    filter: found.filter.length > 1 ? filters({ filters: found.filter }) : found.filter[0],
    policies: found.rewritePolicy,
    limits: found.limits.at(-1),
    // The context may be that of a copy of release 0.2, which takes no list.
    capture: found.capture.length > 1 ? found.capture : found.capture[0],
    autoContext: found.autoContext.at(-1),
  };
}

/** Builds one configuration from the trees of its files. It does not throw, and starts nothing. */
export function buildConfiguration(files: readonly ConfigNode[], options: BuildOptions): Built {
  const problems = new Problems();
  const { tools } = options.registry;
  const lookups = tools.createLookups?.(options, problems) ?? NO_LOOKUPS;
  const named = new NamedAppenders();
  const builder: ElementBuilder = new ElementBuilder({
    ...options,
    problems,
    lookups,
    getAppender: (name) => named.get(name, builder),
  });

  const { environment } = builder;

  // Arbiters may use the properties that stand outside them.
  for (const node of files.flatMap((file) => sectionsOf(file).properties)) {
    if (isProperty(node) && !settingOf(node, "name")?.includes("${")) defineProperty(node, environment);
  }
  const trees: NotedNode[] = files.map((file) => normalise(file, builder));
  for (const section of trees.flatMap(({ children }) => children.filter(isSection))) {
    reportAttributes(environment, section, []);
  }
  const perFile = trees.map(sectionsOf);
  for (const node of perFile.flatMap(({ properties }) => properties)) {
    if (isProperty(node)) defineProperty(node, environment);
    else reportElement(environment, node, "Properties", ["Property"]);
  }
  const expanded = (sections: Sections): Sections => ({
    ...sections,
    loggers: sections.loggers.map((node) => withShorthandExpanded(node, environment)),
  });
  const sections = perFile
    .map(expanded)
    .reduce((earlier, later) => tools.mergeSections?.(earlier, later, options.registry) ?? later);

  for (const node of sections.customLevels) builder.buildAs("customLevel", node, "CustomLevels");
  const settings = trees.map(
    (tree) => builder.build({ ...tree, children: [] }) as ReturnType<typeof configurationElement> | undefined,
  );
  const intervals = settings.flatMap((given) => (given?.monitorInterval ? given.monitorInterval : []));
  named.declare(sections.appenders, builder);
  const appenders = named.buildAll(builder);
  const loggers = new Map(
    sections.loggers.map((node) => [node, builder.buildAs("logger", node, "Loggers") as LoggerConfig | undefined]),
  );
  const parts = {
    appenders,
    loggers: hierarchyOf(loggers, problems),
    ...buildContextWide(sections.rest, builder),
    isIncomplete: named.isIncomplete,
    file: options.file && { ...options.file, problems: problems.list },
  };
  const root = sections.loggers.find(({ name }) => /root$/i.test(name)) ?? trees[0];
  const isSilent =
    parts.loggers.every(({ appenderRefs }) => !appenderRefs.length) &&
    parts.loggers.some(({ name, level }) => level?.intLevel ?? !name);
  for (const tree of trees)
    if (tree.writtenAs) problems.warn(tree, `"${tree.writtenAs}" is read as Configuration. Correct its spelling`);
  lookups.isBuilt = true;
  if (files.length === 1) problems.list.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return {
    parts,
    problems,
    changesAt: builder.changesAt,
    appenders: named,
    loggers,
    printers: builder.printers,
    silence:
      isSilent && root
        ? problemAt(
            root.source,
            root,
            "no logger has an appender, so every event goes nowhere. Give <Root> one that works",
          )
        : undefined,
    status: settings.flatMap((given) => given?.status ?? []).sort((a, b) => b.intLevel - a.intLevel)[0],
    monitorMs: intervals.length ? Math.min(...intervals) : undefined,
  };
}
