import { fold } from "../config/build/names.js";
import { nodesIn } from "../config/build/nodes-in.js";
import { withTypeAsName } from "../config/build/normalise.js";
import type { PluginRegistry } from "../config/build/plugin-registry.js";
import type { ConfigNode } from "../plugins/config-node.js";

/** Each is a build of its own. */
const MAX_SIDES = 50;
const ROLLOUT = "rolloutarbiter";

/** These depend on which other arbiters hold. */
export const MAY_BE_FALSE = /no appender named|replaces an earlier|takes one|has no value|no logger has/;

const typeIn = (node: ConfigNode, registry: PluginRegistry): string => fold(withTypeAsName(node, registry).name);

/** The tree as it is where an arbiter holds, for each arbiter whose condition a build cannot know, or each of one type. */
export function otherSides(tree: ConfigNode, registry: PluginRegistry, only?: string): ConfigNode[] {
  const typeOf = (node: ConfigNode): string => typeIn(node, registry);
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
    .filter((node) => isOpen(node) && typeOf(node) === (only ?? typeOf(node)))
    .slice(0, MAX_SIDES)
    .map((arbiter) => holding(arbiter, tree));
}

/** The tree as each share of the devices has it at some time: inside each rollout, and outside them all. */
export function rolloutSides(tree: ConfigNode, registry: PluginRegistry): ConfigNode[] {
  const outside = (node: ConfigNode): ConfigNode => ({
    ...node,
    children: node.children.filter((child) => typeIn(child, registry) !== ROLLOUT).map(outside),
  });
  const inside = otherSides(tree, registry, ROLLOUT);
  return inside.length ? [...inside, outside(tree)] : [];
}
