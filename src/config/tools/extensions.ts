import { setProperty } from "../../api/properties.js";
import { API_VERSION, registerProvider } from "../../api/provider.js";
import { getSetting } from "../../api/settings.js";
import { shared } from "../../api/shared-state.js";
import { setThreadContextMap } from "../../api/thread-context.js";
import { contextFactory } from "../../core/contexts/context-factory.js";
import type { EventFactories } from "../../core/events/create-event.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import { setContextSelector } from "../../core/contexts/set-context-selector.js";
import type { PluginProducts } from "../../plugins/categories.js";
import type { PluginDeclaration } from "../../plugins/define-plugin.js";
import { createWithDefaults } from "../build/create-with-defaults.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import type { SetUp } from "../load/set-up.js";
import { withNamedPlugin, withoutPackage } from "./named-plugin.js";

/** The plugin that made each selector that a property named, so that another load does not set it afresh. */
const selectorNames = shared("selectorNames", () => new WeakMap<object, string>());

/** The provider that a setting's plugin made, so that another load does not make it afresh. */
let provided: { name: string; withdraw: () => void } | undefined;

/** Applies the extensions that properties name. Returns the event factories, where `given` does not have them. */
export function applyExtensions(
  registry: PluginRegistry,
  properties: ReadonlyMap<string, string> | undefined,
  given: EventFactories,
): Pick<SetUp, "factories" | "firstFactory" | "problems"> {
  const problems: Problem[] = [];
  const load = { registry, properties, problems };

  function named<Category extends keyof PluginProducts>(
    category: Category,
    fallback?: string,
  ): PluginProducts[Category] | undefined {
    const create = (declaration: PluginDeclaration): PluginProducts[Category] | undefined => {
      if (category === "contextSelector" && selectorNames.get(contextFactory().selector) === declaration.name)
        return undefined;
      const read = (option: string): string | undefined =>
        getSetting(category + option.charAt(0).toUpperCase() + option.slice(1), properties);
      const product = createWithDefaults(declaration, read) as PluginProducts[Category];
      if (category === "contextSelector") selectorNames.set(product, declaration.name);
      return product;
    };
    return withNamedPlugin(load, category, create, fallback);
  }

  /** Any other name is a provider's, which may yet be registered. */
  function useContextFactory(name: string): void {
    const isPlugin = registry.named("loggerContextFactory", withoutPackage(name));
    const factory =
      provided?.name !== name &&
      (isPlugin ? named("loggerContextFactory") : withoutPackage(name) === "Log4jContextFactory" && contextFactory());
    if (factory) {
      provided?.withdraw();
      provided = { name, withdraw: registerProvider({ name, priority: 0, apiVersions: [API_VERSION], factory }) };
    }
    // Providers are chosen by the realm's properties.
    if (name !== getSetting("loggerContextFactory")) setProperty("logferry.provider", name);
  }

  const contextFactoryName = getSetting("loggerContextFactory", properties);
  if (contextFactoryName) useContextFactory(contextFactoryName);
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
  return { factories, problems, firstFactory: withNamedPlugin(load, "configurationFactory", ({ name }) => name) };
}
