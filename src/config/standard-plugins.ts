import type { AnyPlugin } from "../plugins/define-plugin.js";
import { builtInPlugins } from "./built-in-plugins.js";
import { lazyFactories } from "./formats/lazy-factories.js";

/** Everything that a file can name. Only `configureFrom` imports it, so a configuration in code bundles none of it. */
export const standardPlugins: readonly AnyPlugin[] = [...builtInPlugins, ...lazyFactories];
