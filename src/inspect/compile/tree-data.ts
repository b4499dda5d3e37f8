import type { ConfigNode } from "../../plugins/config-node.js";

const unlessEmpty = <T extends object>(value: T | undefined): T | undefined =>
  value && Object.keys(value).length ? value : undefined;

/** A tree without what `fromTree` can fill in. */
export function treeData({ name, attributes, value, children, line, column, positions, isNamed }: ConfigNode): object {
  return {
    ...{ name, line, column, isNamed, value },
    attributes: unlessEmpty(attributes),
    positions: unlessEmpty(positions),
    children: unlessEmpty(children.map(treeData)),
  };
}
