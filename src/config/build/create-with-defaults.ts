import type { ConfigurationFactory } from "../../plugins/categories.js";
import { createProduct, parseOption } from "../../plugins/create-product.js";
import { IN_CODE, type PluginDeclaration } from "../../plugins/define-plugin.js";
import type { PluginRegistry } from "./plugin-registry.js";

const DEFAULT_ORDER = 10;

/** Creates a plugin that no element configures. `read` may give its options as text. Throws if one is wrong. */
export function createWithDefaults(
  declaration: PluginDeclaration,
  read?: (option: string) => string | undefined,
): unknown {
  const values = Object.entries(declaration.options).map(
    ([key, option]) => [key, parseOption(option, read?.(key), IN_CODE)] as const,
  );
  return createProduct(declaration, Object.fromEntries(values));
}

/** In the order in which they are asked: the one named `first`, then by `order`, and of two of one order the caller's. */
export function factoriesIn(registry: PluginRegistry, first?: string): ConfigurationFactory[] {
  return registry
    .of("configurationFactory")
    .reverse()
    .map(({ declaration }) => {
      const factory = createWithDefaults(declaration) as ConfigurationFactory;
      return [declaration.name === first ? Infinity : (factory.order ?? DEFAULT_ORDER), factory] as const;
    })
    .sort(([a], [b]) => b - a)
    .map(([, factory]) => factory);
}
