import { fold } from "../../config/build/names.js";
import { withTypeAsName } from "../../config/build/normalise.js";
import type { PluginRegistry } from "../../config/build/plugin-registry.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { nodesIn } from "./named-plugins.js";

/** Each is a build of its own. */
const MAX_SIDES = 50;

/** These depend on which other arbiters hold. */
export const MAY_BE_FALSE = /no appender named|replaces an earlier|takes one|has no value|no logger has/;

/** The tree as it is where an arbiter holds, for each arbiter whose condition a build cannot know. */
export function otherSides(tree: ConfigNode, registry: PluginRegistry): ConfigNode[] {
  const typeOf = (node: ConfigNode): string => fold(withTypeAsName(node, registry).name);
  const isOpen = (node: ConfigNode): boolean =>
    registry.element(typeOf(node))?.category === "arbiter" && typeOf(node) !== "runtimearbiter";

  function holding(arbiter: ConfigNode, node: ConfigNode): ConfigNode {
    const leadsThere = (one: ConfigNode): boolean => nodesIn(one).includes(arbiter);
    if (!leadsThere(node)) return node;
    const options = isOpen(node) ? Object.keys(registry.element(typeOf(node))?.options ?? {}).map(fold) : [];
    const children = node.children
      .filter((child) => (typeOf(node) === "select" ? leadsThere(child) : !options.includes(fold(child.name))))
      .map((child) => holding(arbiter, child));
    return isOpen(node) ? { name: "DefaultArbiter", attributes: {}, children } : { ...node, children };
  }

  return nodesIn(tree)
    .filter(isOpen)
    .slice(0, MAX_SIDES)
    .map((arbiter) => holding(arbiter, tree));
}
