import { getSetting, setProperty } from "../api/properties.js";
import { reasonOf, status } from "../api/status.js";
import { getContext } from "../core/contexts/context-factory.js";
import type { Scope } from "../core/contexts/context-selector.js";
import type { EventFactories } from "../core/events/create-event.js";
import type { LoggerContext, Problem } from "../core/contexts/logger-context.js";
import { withoutSecrets } from "../core/safety/secrets.js";
import { resolveUrl } from "../platform.js";
import type { AnyPlugin } from "../plugins/define-plugin.js";
import { PluginRegistry } from "./build/plugin-registry.js";
import { problemAt } from "./build/problems.js";
import { readProperties } from "./formats/read-properties.js";
import { ConfigFile, type ConfigSource, positionOf } from "./load/config-file.js";
import { fetchText, Unreachable } from "./load/fetch-text.js";
import { applyExtensions } from "./load/extensions.js";
import { FileLoad, type LoadPlan } from "./load/file-load.js";

/** How `configureFrom` reads a file, and what the file may do. */
export interface ConfigureFromOptions extends EventFactories {
  /** What `${sys:name}` and the arbiters see in this configuration, before the realm's own properties. */
  readonly properties?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The URL of a properties file, whose entries are set as if by `setProperty` before the configuration is built. */
  readonly propertiesFile?: string;
  /** Plugins that the file may name besides the standard ones, or in their place. */
  readonly plugins?: readonly AnyPlugin[];
  /** The only origins that the file may send logs to. `"self"` is the page's. */
  readonly allowedOrigins?: readonly string[];
  /** With `throw`, any problem in the first load rejects, and the file does not come into force. */
  readonly onError?: "report" | "throw";
  /** False keeps a browser from storing the configuration for a start with no network. */
  readonly store?: boolean;
  /** Which context to configure. Without it, the realm's own. */
  readonly scope?: Scope;
}

async function loadProperties(url: string): Promise<{ problems: Problem[]; mayPass?: boolean }> {
  try {
    const { href } = resolveUrl(url);
    const { text = "" } = (await fetchText(href)) ?? {};
    // A captive portal's page will give way to the file.
    if (/^\s*</.test(text))
      throw new (href.startsWith("http") ? Unreachable : Error)("it is not a properties file. Check the URL");
    for (const { key, value } of readProperties(text)) setProperty(key, value);
    return { problems: [] };
  } catch (thrown) {
    const problem = problemAt(withoutSecrets(url), positionOf(thrown), reasonOf(thrown));
    return { problems: [problem], mayPass: thrown instanceof Unreachable };
  }
}

async function load(
  plugins: readonly AnyPlugin[],
  source: ConfigSource | readonly ConfigSource[] | undefined,
  options: ConfigureFromOptions,
): Promise<FileLoad> {
  const registry = new PluginRegistry([...plugins, ...(options.plugins ?? [])]);
  const given = Object.entries(options.properties ?? {});
  const properties = new Map(
    given.flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)] as const])),
  );
  const setUp: LoadPlan["setUp"] = applyExtensions(registry, properties, options);
  const { propertiesFile } = options;
  if (propertiesFile) {
    const applyProperties = async (): Promise<void> => {
      const unread = await loadProperties(propertiesFile);
      const retry = unread.mayPass ? applyProperties : undefined;
      // New factories would build the configuration again.
      if (retry && setUp.retry) return;
      const { factories, problems } = applyExtensions(registry, properties, options);
      Object.assign(setUp, { factories, problems: [...unread.problems, ...problems], retry });
    };
    setUp.whenReady = applyProperties();
    // The file may name the selector, which says what the scope means.
    if (options.scope !== undefined) await setUp.whenReady;
  }
  const sources = source ?? getSetting("configurationFile", properties)?.split(/\s*,\s*/) ?? "log4j2.xml";
  const files = [sources].flat().map((one) => new ConfigFile(one, options.store !== false));
  if (!files.length) throw new Error("it was given no file. Give at least one");
  const { allowedOrigins, onError } = options;
  return new FileLoad(getContext(options.scope), {
    files,
    registry,
    properties,
    allowedOrigins,
    setUp,
    isStrict: onError === "throw",
  });
}

/** Configures from files that may name `plugins`, and those of the options. */
export async function configureWith(
  plugins: readonly AnyPlugin[],
  source: ConfigSource | readonly ConfigSource[] | undefined,
  options: ConfigureFromOptions,
): Promise<LoggerContext> {
  let started: FileLoad;
  try {
    started = await load(plugins, source, options);
  } catch (thrown) {
    const problem = problemAt("configureFrom", {}, reasonOf(thrown));
    if (options.onError === "throw") throw new TypeError(`logferry: ${problem.message}`, { cause: thrown });
    status.error(problem.message);
    return Object.assign(getContext(), { problems: [problem] });
  }
  await started.whenSettled;
  const { context, problems } = started;
  if (options.onError !== "throw" || !problems.length) return context;
  if (context.load === started) context.load = started.giveWay();
  throw Object.assign(new Error(`logferry: ${problems.map(({ message }) => message).join("\n")}`), { problems });
}
