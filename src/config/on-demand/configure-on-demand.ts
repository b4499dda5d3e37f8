import { reasonOf } from "../../api/status.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { AnyPlugin } from "../../plugins/define-plugin.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { problemAt } from "../build/problem-at.js";
import { type ConfigureFromOptions, configureWith } from "../configure-with.js";
import type { LoadTools } from "../load/attempt.js";
import type { ConfigSource } from "../load/config-file.js";
import { LISTED, mistakes, type Part, settings as settingsPart } from "./catalogue.js";
import { corePlugins } from "./core-plugins.js";
import { fetchPart } from "./fetch-part.js";
import { neededParts } from "./needed-parts.js";

const plugins = new Set(corePlugins);

/** Gains the tools of each part that loads, in place of any that stood in for them. */
export const tools: LoadTools = {
  partNames: (wanted) => LISTED.flatMap(([category, names]) => (category === wanted ? names.slice(0, 1) : [])),

  async loadParts(tree, registry, traits) {
    await Promise.all([...neededParts(tree, registry, traits)].map((part) => load(part, registry)));
  },

  async applySettings(setUp, registry, settings) {
    const apply = async (): Promise<void> => {
      try {
        await loadSettings(registry);
      } catch (thrown) {
        Object.assign(setUp, { problems: [problemAt("the settings", {}, reasonOf(thrown))], retry: apply });
        return;
      }
      setUp.retry = undefined;
      await tools.applySettings?.(setUp, registry, settings);
    };
    await apply();
  },

  loadReview: () => load(mistakes),

  findFile: async (...given) => (await fetchPart(() => import("./parts/extras.js"))).findFile(...given),

  sweepStore: async (store, name) => (await import("./parts/stored.js")).sweepStore(store, name),
};

async function load(part: Part, registry?: PluginRegistry): Promise<void> {
  const module = await fetchPart(part);
  Object.assign(tools, module);
  for (const exported of Object.values<unknown>(module as never).flat())
    if ((exported as Partial<AnyPlugin>).declaration) plugins.add(exported as AnyPlugin);
  for (const plugin of plugins) registry?.add(plugin);
}

/** Once this is done, the settings of a load apply to its first event. */
export const loadSettings = (registry?: PluginRegistry): Promise<void> => load(settingsPart, registry);

/** As the main `configureFrom`, but the standard plugins are in chunks that load when a file needs them. */
export function configureFrom(
  source?: ConfigSource | readonly ConfigSource[],
  options: ConfigureFromOptions = {},
): Promise<LoggerContext> {
  return configureWith([...plugins], tools, source, options);
}
