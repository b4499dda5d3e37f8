import type { ConfigNode } from "../../plugins/config-node.js";

/** Names in a file match in any letter case, and with or without hyphens. */
export const fold = (name: string): string => name.trim().toLowerCase().replaceAll("-", "");

export function attributeOf(node: ConfigNode, name: string): string | undefined {
  return Object.entries(node.attributes).find(([key]) => fold(key) === fold(name))?.[1];
}

/** An attribute, or the text of a child element of that name. */
export function settingOf(node: ConfigNode, name: string): string | undefined {
  return attributeOf(node, name) ?? node.children.find((child) => fold(child.name) === fold(name))?.value;
}
