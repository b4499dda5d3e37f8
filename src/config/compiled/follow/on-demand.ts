// The chunk that a page loads once the published file differs.
import { PluginRegistry } from "../../build/plugin-registry.js";
import type { Fetched } from "../../load/fetch-text.js";
import { tools } from "../../on-demand/configure-on-demand.js";
import { corePlugins } from "../../on-demand/core-plugins.js";
import { declared } from "../declared.js";
import type { Following } from "./followed-file.js";
import { readPublished } from "./read-published.js";

export function readOnDemand(following: Following, first?: Fetched): void {
  const own = declared(following.plugins);
  const registry = new PluginRegistry([...corePlugins, ...own], tools);
  const traits = { isComposite: false, hasOwnPlugins: !!own.length };
  readPublished(following, registry, (tree) => tools.loadParts?.(tree, registry, traits), first);
}
