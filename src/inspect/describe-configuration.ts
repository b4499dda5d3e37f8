import { reasonOf } from "../api/status.js";
import { buildConfiguration, type Built } from "../config/build/build-configuration.js";
import { factoriesIn } from "../config/build/create-with-defaults.js";
import { PluginRegistry } from "../config/build/plugin-registry.js";
import { problemAt } from "../config/build/problem-at.js";
import { decodeFile } from "../config/formats/decode-file.js";
import { parseFile } from "../config/formats/parse-file.js";
import { hashOfAll } from "../config/load/attempt.js";
import { positionOf } from "../config/load/config-file.js";
import { noteCosts } from "../config/mistakes/note-costs.js";
import { standardPlugins } from "../config/standard-plugins.js";
import { allTools } from "../config/tools/all-tools.js";
import { withNamedPlugin } from "../config/tools/named-plugin.js";
import type { Appender } from "../core/appending/appender.js";
import { Configuration } from "../core/hierarchy/configuration.js";
import type { LoggerConfig } from "../core/hierarchy/logger-config.js";
import type { Problem } from "../core/contexts/logger-context.js";
import { fingerprint } from "../core/safety/fingerprint.js";
import { runtime } from "../platform.js";
import type { ConfigNode } from "../plugins/config-node.js";
import type { AnyPlugin } from "../plugins/define-plugin.js";
import { rolloutSides } from "./other-sides.js";
import { type Elsewhere, type Surroundings, transplant } from "./surroundings.js";

/** One file's content. */
export interface DescribedFile {
  /** What problems call it. Its extension gives the format, unless `type` does. */
  readonly name: string;
  readonly text: string | Uint8Array;
  readonly type?: string;
}

/** Where the files are meant to run, and with what. */
export interface DescribeOptions extends Partial<Surroundings> {
  /** The URL that the files are served from, which their own URLs are relative to. */
  readonly baseUrl?: string;
  /** Values for `${sys:name}` and for arbiters. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Plugins of your own that the files may name. */
  readonly plugins?: readonly AnyPlugin[];
}

/** A problem, and how much it matters. */
export interface DescribedProblem extends Problem {
  /** A warning is about what works as it would in Log4j, or a lookup that has no value here and may have one where the file runs. */
  readonly severity: "error" | "warning";
}

/** An appender of a configuration. */
export interface AppenderDescription {
  readonly name?: string;
  /** Its plugin's name. */
  readonly type: string;
  /** The names of the appenders that it passes events to. */
  readonly feeds: readonly string[];
  readonly hasFilter: boolean;
}

/** A logger of a configuration, with what it inherits. */
export interface LoggerDescription {
  /** The root's is the empty string. */
  readonly name: string;
  readonly parent?: string;
  /** The level in force, whether its own or inherited. */
  readonly level: string;
  readonly inheritsLevel: boolean;
  readonly additivity: boolean;
  readonly hasFilter: boolean;
  /** Where its events go: its own appenders, then those of its ancestors while it is additive. */
  readonly appenders: readonly { readonly name: string; readonly level?: string; readonly hasFilter: boolean }[];
}

/** What some files would put in force, and what is wrong with them. */
export interface ConfigurationDescription {
  /** What AutoContext gives as `logferry.config` where they are in force. There is none if a file could not be parsed. */
  readonly hash?: string;
  readonly problems: readonly DescribedProblem[];
  /** Sorted by name. There are none if a file could not be parsed. */
  readonly loggers: readonly LoggerDescription[];
  readonly appenders: readonly AppenderDescription[];
  /** Whether there is a context-wide filter, which may overrule the levels. */
  readonly hasFilter: boolean;
}

async function parseAll(
  files: readonly DescribedFile[],
  registry: PluginRegistry,
  properties: ReadonlyMap<string, string>,
): Promise<{ trees: ConfigNode[]; failures: Problem[] }> {
  const failures: Problem[] = [];
  const first = withNamedPlugin(
    { registry, properties, problems: failures },
    "configurationFactory",
    ({ name }) => name,
  );
  const factories = factoriesIn(registry, first);
  const trees: ConfigNode[] = [];
  for (const { name, text, type } of files) {
    try {
      trees.push(await parseFile(decodeFile(text), name, { type, extension: /\.(\w+)$/.exec(name)?.[1] }, factories));
    } catch (thrown) {
      failures.push(problemAt(name, positionOf(thrown), reasonOf(thrown)));
    }
  }
  return { trees, failures };
}

const nameOf = ({ name }: Appender): string => name ?? "(no name)";

function appendersOf({ appenderRefs, options, parent }: LoggerConfig): LoggerDescription["appenders"] {
  const own = appenderRefs.map(({ ref, level, filter }) => ({
    name: nameOf(ref),
    level: level?.name,
    hasFilter: !!filter,
  }));
  return parent && options.additivity !== false ? [...own, ...appendersOf(parent)] : own;
}

function describeLoggers(configuration: Configuration): LoggerDescription[] {
  const loggers = [...configuration.parts.loggers].sort((a, b) => (a.name < b.name ? -1 : 1));
  return loggers.map((logger) => ({
    name: logger.name,
    parent: logger.parent?.name,
    level: configuration.getLevel(logger.name).name,
    inheritsLevel: !logger.level && !!logger.parent,
    additivity: logger.options.additivity !== false,
    hasFilter: !!logger.options.filter,
    appenders: appendersOf(logger),
  }));
}

interface Examination {
  readonly description: ConfigurationDescription;
  /** The problems, but for those of lookups that may have a value where the files run. */
  readonly certain: readonly DescribedProblem[];
  readonly trees: readonly ConfigNode[];
}

/** `parsed` stands in for the files' own trees. */
export async function examine(
  files: readonly DescribedFile[],
  options: DescribeOptions & Elsewhere,
  parsed?: readonly ConfigNode[],
): Promise<Examination> {
  const surroundings = { ...options, runtime: options.runtime ?? runtime };
  const unknown = new Set<string>();
  const types = new Map<unknown, string>();
  const registry = new PluginRegistry(
    [...standardPlugins, ...(options.plugins ?? [])].map((plugin) => {
      const declaration = transplant(plugin.declaration, surroundings, unknown);
      const create = (values: never): unknown => {
        const product = declaration.create(values);
        types.set(product, declaration.name);
        return product;
      };
      return { declaration: { ...declaration, create } };
    }),
    allTools,
  );
  const isUncertain = ({ message }: Problem): boolean => [...unknown].some((lookup) => message.includes(lookup));
  const properties = new Map(Object.entries(options.properties ?? {}));
  const { trees, failures } = parsed ? { trees: parsed, failures: [] } : await parseAll(files, registry, properties);

  function examination(found: readonly Problem[], rest: Omit<ConfigurationDescription, "problems">): Examination {
    const problems = found.map((problem): DescribedProblem => ({
      ...problem,
      ...(problem.costs && { costs: problem.costs }),
      severity: isUncertain(problem) ? "warning" : (problem.severity ?? "error"),
    }));
    return { description: { problems, ...rest }, certain: problems.filter((problem) => !isUncertain(problem)), trees };
  }

  if (failures.length) return examination(failures, { loggers: [], appenders: [], hasFilter: false });

  function build(trees: readonly ConfigNode[]): Built {
    const built = buildConfiguration(trees, { registry, properties, baseOf: () => options.baseUrl });
    noteCosts(built, registry);
    return built;
  }

  const { parts, problems, silence } = build(trees);
  // A mistake on any side of a rollout reaches some devices.
  const sides = (parsed ? [] : trees).flatMap((tree) =>
    rolloutSides(tree, registry).map((side) => trees.map((one) => (one === tree ? side : one))),
  );
  for (const problem of sides.flatMap((side) => build(side).problems.list))
    if (problems.list.every(({ message }) => message !== problem.message)) problems.list.push(problem);
  const description = {
    hash: hashOfAll(files.map(({ text }) => fingerprint(decodeFile(text)))),
    loggers: describeLoggers(new Configuration(parts)),
    appenders: (parts.appenders ?? []).map((appender) => ({
      name: appender.name,
      type: types.get(appender) ?? "",
      feeds: appender.appenders?.map(nameOf) ?? [],
      hasFilter: !!appender.filter,
    })),
    hasFilter: !!parts.filter,
  };
  const silent = silence ? [{ ...silence, severity: "warning" as const }] : [];
  const whole = examination([...problems.list, ...silent], description);
  // An appender that waits for its URL is missing only here.
  return problems.list.some(isUncertain)
    ? { ...whole, certain: examination(problems.list, description).certain }
    : whole;
}

/**
 * Builds files as `configureFrom` would, merged in order, and tells what came of it. Nothing is fetched, started or put
 * in force, though the files' custom levels are defined.
 */
export async function describeConfiguration(
  files: readonly DescribedFile[],
  options: DescribeOptions = {},
): Promise<ConfigurationDescription> {
  if (!files.length) throw new TypeError("logferry: describeConfiguration was given no file. Give at least one");
  return (await examine(files, options)).description;
}
