import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";

/** A node and all its descendants. */
export const nodesIn = (node: ConfigNode): NotedNode[] => [node, ...node.children.flatMap(nodesIn)];
