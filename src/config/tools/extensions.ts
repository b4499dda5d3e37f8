import { getSetting } from "../../api/settings.js";
import { shared } from "../../api/shared-state.js";
import { reasonOf } from "../../api/status.js";
import { setThreadContextMap } from "../../api/thread-context.js";
import { contextFactory } from "../../core/contexts/context-factory.js";
import type { EventFactories } from "../../core/events/create-event.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import { setContextSelector } from "../../core/contexts/set-context-selector.js";
import type { PluginProducts } from "../../plugins/categories.js";
import { createWithDefaults } from "../build/create-with-defaults.js";
import { suggest } from "../build/names.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { problemAt } from "../build/problems.js";

/** The plugin that made each selector that a property named, so that another load does not set it afresh. */
const selectorNames = shared("selectorNames", () => new WeakMap<object, string>());

/** Applies the extensions that properties name. Returns the event factories, where `given` does not have them. */
export function applyExtensions(
  registry: PluginRegistry,
  properties: ReadonlyMap<string, string> | undefined,
  given: EventFactories,
): { factories: EventFactories; problems: Problem[] } {
  const problems: Problem[] = [];

  function named<Category extends keyof PluginProducts>(
    category: Category,
    fallback?: string,
  ): PluginProducts[Category] | undefined {
    // Log4j's properties name a class, with its package.
    const name = (getSetting(category, properties) ?? fallback)?.split(".").at(-1);
    if (!name) return undefined;
    try {
      const declaration = registry.named(category, name);
      if (!declaration) throw new Error(`there is no plugin "${name}". ${suggest(name, registry.namesOf(category))}`);
      if (category === "contextSelector" && selectorNames.get(contextFactory().selector) === declaration.name)
        return undefined;
      const read = (option: string): string | undefined =>
        getSetting(category + option.charAt(0).toUpperCase() + option.slice(1), properties);
      const product = createWithDefaults(declaration, read) as PluginProducts[Category];
      if (category === "contextSelector") selectorNames.set(product, declaration.name);
      return product;
    } catch (thrown) {
      problems.push(problemAt(`property logferry.${category}`, {}, reasonOf(thrown)));
      return undefined;
    }
  }

  const selector = named("contextSelector");
  if (selector) setContextSelector(selector);
  const isGarbageFree = getSetting("garbagefreeThreadContextMap", properties)?.toLowerCase() === "true";
  const map = named("threadContextMap", isGarbageFree ? "GarbageFreeThreadContextMap" : undefined);
  if (map) setThreadContextMap(map);
  const factories = {
    messageFactory: given.messageFactory ?? named("messageFactory"),
    flowMessageFactory: given.flowMessageFactory ?? named("flowMessageFactory"),
    logEventFactory: given.logEventFactory ?? named("logEventFactory"),
    contextDataInjector: given.contextDataInjector ?? named("contextDataInjector"),
  };
  return { factories, problems };
}
