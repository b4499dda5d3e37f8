import { reasonOf } from "../../api/status.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { BuildEnvironment } from "./build-environment.js";
import type { ElementBuilder } from "./element-builder.js";
import { attributeOf, fold } from "./names.js";
import type { PluginRegistry } from "./plugin-registry.js";

function without(node: ConfigNode, ...folded: string[]): ConfigNode["attributes"] {
  return Object.fromEntries(Object.entries(node.attributes).filter(([key]) => !folded.includes(fold(key))));
}

/** `<Appender type="Console">` is `<Console>`, unless the element has an option of that name, or is named well already. */
export function withTypeAsName(node: ConfigNode, registry: PluginRegistry): ConfigNode {
  const type = attributeOf(node, "type")?.trim();
  if (!type) return node;
  const [own, typed] = [registry.element(node.name), registry.element(type)];
  // A plugin that is not provided may have an option of that name too.
  if (node.isNamed && !typed && !registry.namesOf(fold(node.name)).length) return node;
  const keepsName = own && (Object.hasOwn(own.options, "type") || (own !== typed && (node.isNamed ?? !typed)));
  return keepsName ? node : { ...node, name: type, attributes: without(node, "type") };
}

/** `levelAndRefs="INFO, a, b"` is a level and two `<AppenderRef>`s, and `"AppenderRef": "a"` is one. */
export function withShorthandExpanded(node: ConfigNode, { lookups, problems }: BuildEnvironment): ConfigNode {
  let shorthand = "";
  try {
    shorthand = lookups.interpolate(attributeOf(node, "levelAndRefs") ?? "", node);
  } catch (thrown) {
    problems.add(node, `levelAndRefs of <${node.name}>: ${reasonOf(thrown)}`, "levelAndRefs");
  }
  const [level, ...refs] = shorthand.split(",").map((part) => part.trim());
  const { line, column, source } = node;
  const uses = [...new Set([...refs, attributeOf(node, "appenderRef")])].flatMap((ref) =>
    ref ? { name: "AppenderRef", attributes: { ref }, children: [], line, column, source } : [],
  );
  const attributes = without(node, "levelandrefs", "appenderref", level ? "level" : "");
  return { ...node, attributes: level ? { ...attributes, level } : attributes, children: [...uses, ...node.children] };
}

export const typedChildren = (node: ConfigNode, registry: PluginRegistry): ConfigNode[] =>
  node.children.map((child) => withTypeAsName(child, registry));

/** The tree with each type as its element's name, and each arbiter replaced by the elements that it keeps. */
export function normalise(tree: ConfigNode, builder: ElementBuilder): ConfigNode {
  const { registry } = builder.environment;

  /** As in Log4j, what an arbiter keeps comes after its siblings, and so overrides them. */
  function resolve(nodes: readonly ConfigNode[]): ConfigNode[] {
    const plain: ConfigNode[] = [];
    const chosen: ConfigNode[][] = [];
    for (const node of nodes) {
      const kept = registry.tools.arbitrate?.(node, builder);
      if (kept) chosen.push(kept);
      else plain.push({ ...node, children: resolve(typedChildren(node, registry)) });
    }
    return [...plain, ...chosen.flatMap(resolve)];
  }

  return { ...tree, children: resolve(typedChildren(tree, registry)) };
}
