import { fingerprint } from "../../core/safety/fingerprint.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { HASH_MARK } from "../../plugins/hash-mark.js";
import { fold, settingOf } from "../build/names.js";
import { withTypeAsName } from "../build/normalise.js";
import type { PluginRegistry } from "../build/plugin-registry.js";

const MAX_PROPERTY_DEPTH = 8;
const MAX_LENGTH = 4096;

/**
 * Gives a function that replaces, in a tree, the text of each option that is stored as a hash. Text that needs a lookup
 * stays as it is written. The nodes of `definitions` stay the same objects.
 */
export function optionHasher(
  definitions: readonly ConfigNode[],
  registry: PluginRegistry,
  onHashed: (text: string) => void,
): (tree: ConfigNode) => ConfigNode {
  const values = new Map(
    definitions.map((node) => [settingOf(node, "name")?.trim(), node.value ?? settingOf(node, "value")]),
  );

  function hashOf(written: string): string {
    let text = written;
    for (let depth = 0; depth < MAX_PROPERTY_DEPTH && text.length < MAX_LENGTH; depth++)
      text = text.replace(/\$+\{([^${}]*)\}/g, (lookup, name: string) => values.get(name) ?? lookup);
    if (text.includes("${") || text.startsWith(HASH_MARK)) return written;
    onHashed(written);
    return HASH_MARK + fingerprint(text);
  }

  /** `hashed` has the names of the nearest element's options of that kind, which reach into arbiters. */
  function visit(node: ConfigNode, hashed: readonly string[]): ConfigNode {
    if (hashed.includes(fold(node.name)) && node.value) return { ...node, value: hashOf(node.value) };
    const declaration = registry.element(withTypeAsName(node, registry).name);
    if (declaration?.category === "property") return node;
    if (declaration && declaration.category !== "arbiter")
      hashed = Object.keys(declaration.options)
        .filter((key) => declaration.options[key]?.isStoredAsHash)
        .map(fold);
    const attributes = Object.entries(node.attributes).map(
      ([key, text]) => [key, hashed.includes(fold(key)) ? hashOf(text) : text] as const,
    );
    return {
      ...node,
      attributes: Object.fromEntries(attributes),
      children: node.children.map((child) => visit(child, hashed)),
    };
  }

  return (tree) => visit(tree, []);
}
