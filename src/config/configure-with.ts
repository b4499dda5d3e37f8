import { getSetting } from "../api/settings.js";
import { reasonOf, status } from "../api/status.js";
import { getContext } from "../core/contexts/context-factory.js";
import { LoggerContext } from "../core/contexts/logger-context.js";
import { fingerprint } from "../core/safety/fingerprint.js";
import { isProcess } from "../platform.js";
import type { ConfigNode } from "../plugins/config-node.js";
import type { AnyPlugin } from "../plugins/define-plugin.js";
import { PluginRegistry, type Tools } from "./build/plugin-registry.js";
import { problemAt } from "./build/problem-at.js";
import { isError } from "./build/problems.js";
import type { FileOptions } from "./compiled-configuration.js";
import { eventFactoriesIn, propertiesIn } from "./file-options.js";
import { ConfigFile, type ConfigSource } from "./load/config-file.js";
import { earlyEventsIn } from "./load/early-events.js";
import { FileLoad } from "./load/file-load.js";
import { mayNameExtensions, type SetUp } from "./load/set-up.js";

/** How `configureFrom` reads a file, and what the file may do. */
export interface ConfigureFromOptions extends FileOptions {
  /** The URL of a properties file, whose entries are set as if by `setProperty` before the configuration is built. */
  readonly propertiesFile?: string;
  /** Plugins that the file may name besides the standard ones, or in their place. */
  readonly plugins?: readonly AnyPlugin[];
  /** With `throw`, any problem in the first load but a warning rejects, and the file does not come into force. */
  readonly onError?: "report" | "throw";
}

async function load(
  plugins: readonly AnyPlugin[],
  tools: Tools,
  source: ConfigSource | readonly ConfigSource[] | undefined,
  options: ConfigureFromOptions,
): Promise<FileLoad> {
  const registry = new PluginRegistry([...plugins, ...(options.plugins ?? [])], tools);
  const properties = propertiesIn(options);
  const factories = eventFactoriesIn(options);
  const { propertiesFile } = options;
  const settings = { properties, propertiesFile, factories };
  const setUp: SetUp = { factories, problems: [] };
  if (mayNameExtensions(settings)) setUp.whenReady = tools.applySettings?.(setUp, registry, settings);
  // The settings may name the selector, which says what the scope means.
  if (setUp.whenReady && options.scope !== undefined) await setUp.whenReady;
  const sources = source ?? getSetting("configurationFile", properties)?.split(/\s*,\s*/);
  const find = sources === undefined ? tools.findFile : undefined;
  const all = [sources ?? "log4j2.xml"].flat();
  const traits = { isComposite: all.length > 1, hasOwnPlugins: !!options.plugins?.length };
  const prepare = (tree: ConfigNode): Promise<void> | undefined => tools.loadParts?.(tree, registry, traits);
  const files = all.map((one) => new ConfigFile(one, options.store === false ? undefined : fingerprint, prepare, find));
  if (!files.length) throw new Error("it was given no file. Give at least one");
  const { allowedOrigins, onError } = options;
  return new FileLoad(getContext(options.scope), {
    files,
    registry,
    properties,
    allowedOrigins,
    allowedFolders: isProcess
      ? (options.allowedFolders ?? (/^\s*http/i.test(propertiesFile ?? "") ? [] : undefined))
      : undefined,
    setUp,
    needsSettingsFirst:
      !!find || options.plugins?.some(({ declaration }) => declaration.category === "configurationFactory"),
    holdEvents: earlyEventsIn,
    isStrict: onError === "throw",
  });
}

/** Configures from files that may name `plugins`, and those of the options. */
export async function configureWith(
  plugins: readonly AnyPlugin[],
  tools: Tools,
  source: ConfigSource | readonly ConfigSource[] | undefined,
  options: ConfigureFromOptions,
): Promise<LoggerContext> {
  let started: FileLoad;
  try {
    started = await load(plugins, tools, source, options);
  } catch (thrown) {
    const problem = problemAt("configureFrom", {}, reasonOf(thrown));
    if (options.onError === "throw") throw new TypeError(`logferry: ${problem.message}`, { cause: thrown });
    status.error(problem.message);
    // The realm's own context may be another application's.
    const context = options.scope === undefined ? getContext() : new LoggerContext("", () => undefined);
    return Object.assign(context, { problems: [problem] });
  }
  await started.whenSettled;
  const { context, problems } = started;
  if (options.onError !== "throw" || !problems.some(isError)) return context;
  if (context.load === started) context.load = started.giveWay();
  throw Object.assign(new Error(`logferry: ${problems.map(({ message }) => message).join("\n")}`), { problems });
}
