import type { ConfigNode, NotedNode, Position } from "../../plugins/config-node.js";
import { syntaxError } from "./syntax-error.js";

export const MAX_VALUES = 100_000;
export const TOO_MANY_VALUES = `it comes to more than ${MAX_VALUES} values. Remove some`;

/** What JSON and YAML have in common. An object's keys may repeat. */
export type Data =
  | { readonly kind: "scalar"; readonly text: string | undefined }
  | { readonly kind: "list"; readonly items: readonly Member[] }
  | { readonly kind: "object"; readonly members: readonly Member[] };

export interface Member {
  readonly key: string;
  readonly position: Position;
  readonly data: Data;
}

/** A member that holds a scalar is an attribute, an object an element, and a list one element for each item. */
function elementsOf(name: string, position: Position, data: Data): ConfigNode[] {
  if (data.kind === "list") return data.items.flatMap((item) => elementsOf(name, item.position, item.data));
  if (data.kind === "scalar") return [{ name, attributes: {}, value: data.text, children: [], ...position }];
  const attributes = data.members.flatMap(({ key, position, data }) =>
    data.kind === "scalar" && data.text !== undefined ? { key, position, text: data.text } : [],
  );
  return [
    {
      name,
      attributes: Object.fromEntries(attributes.map(({ key, text }) => [key, text])),
      positions: Object.fromEntries(attributes.map(({ key, position }) => [key, position])),
      children: data.members.flatMap(({ key, position, data }) =>
        data.kind === "scalar" && data.text !== undefined ? [] : elementsOf(key, position, data),
      ),
      ...position,
    },
  ];
}

/** What belongs inside the root, and has slipped out beside it. Other keys there may be anchors, or a tool's. */
function misplaced(members: readonly Member[], root: ConfigNode): NotedNode[] {
  const inside = [...root.children.map(({ name }) => name), ...Object.keys(root.attributes)].map((name) =>
    name.toLowerCase(),
  );
  return members
    .filter(
      ({ key }) =>
        /^(appenders|loggers|root|monitorinterval|\w+policy)$/i.test(key) && !inside.includes(key.toLowerCase()),
    )
    .flatMap(({ key, position, data }) =>
      elementsOf(`${key}?`, position, data).map((node) => ({ ...node, writtenAs: key })),
    );
}

export function treeOf(document: Data): ConfigNode {
  const members = document.kind === "object" ? document.members : [];
  const hasSections = ({ data }: Member): boolean =>
    data.kind === "object" && data.members.some(({ key }) => /^(appenders|loggers)$/i.test(key));
  const root = members.find(({ key }) => key.toLowerCase() === "configuration") ?? members.find(hasSections);
  const [tree] = root?.data.kind === "object" ? elementsOf(root.key, root.position, root.data) : [];
  if (tree) return { ...tree, children: [...tree.children, ...misplaced(members, tree)] };
  throw syntaxError(
    'it has no "Configuration" object at the top, so it is not a configuration. Put everything inside one',
    {
      line: 1,
      column: 1,
    },
  );
}
