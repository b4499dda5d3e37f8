import { reasonOf } from "../../api/status.js";
import { attempt } from "../../core/safety/attempt.js";
import type { Arbiter } from "../../plugins/categories.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { BuildEnvironment } from "./build-environment.js";
import type { ElementBuilder } from "./element-builder.js";
import { attributeOf, fold } from "./names.js";
import type { PluginRegistry } from "./plugin-registry.js";
import { reportElement } from "./strays.js";

function without(node: ConfigNode, ...folded: string[]): ConfigNode["attributes"] {
  return Object.fromEntries(Object.entries(node.attributes).filter(([key]) => !folded.includes(fold(key))));
}

/** `<Appender type="Console">` is `<Console>`, unless the element has an option of that name. */
export function withTypeAsName(node: ConfigNode, registry: PluginRegistry): ConfigNode {
  const type = attributeOf(node, "type")?.trim();
  const isOwnOption = Object.hasOwn(registry.element(node.name)?.options ?? {}, "type");
  return type && !isOwnOption ? { ...node, name: type, attributes: without(node, "type") } : node;
}

/** `levelAndRefs="INFO, a, b"` is a level and two `<AppenderRef>`s, and `"AppenderRef": "a"` is one. */
export function withShorthandExpanded(node: ConfigNode, { lookups, problems }: BuildEnvironment): ConfigNode {
  let shorthand = "";
  try {
    shorthand = lookups.interpolate(attributeOf(node, "levelAndRefs") ?? "", node);
  } catch (thrown) {
    problems.add(node, `levelAndRefs of <${node.name}>: ${reasonOf(thrown)}`);
  }
  const [level, ...refs] = shorthand.split(",").map((part) => part.trim());
  const { line, column, source } = node;
  const uses = [...new Set([...refs, attributeOf(node, "appenderRef")])].flatMap((ref) =>
    ref ? { name: "AppenderRef", attributes: { ref }, children: [], line, column, source } : [],
  );
  const attributes = without(node, "levelandrefs", "appenderref", level ? "level" : "");
  return { ...node, attributes: level ? { ...attributes, level } : attributes, children: [...uses, ...node.children] };
}

/** The tree with each type as its element's name, and each arbiter replaced by the elements that it keeps. */
export function normalise(tree: ConfigNode, builder: ElementBuilder): ConfigNode {
  const { registry } = builder.environment;
  const isArbiter = (node: ConfigNode): boolean => registry.element(node.name)?.category === "arbiter";
  const typedChildren = (node: ConfigNode): ConfigNode[] =>
    node.children.map((child) => withTypeAsName(child, registry));

  /** The arbiter's elements if its condition holds. Children that give its own options are not among them. */
  function kept(node: ConfigNode): ConfigNode[] | undefined {
    const options = Object.keys(registry.element(node.name)?.options ?? {}).map(fold);
    const isOption = (child: ConfigNode): boolean => options.includes(fold(child.name));
    const arbiter = builder.build({ ...node, children: node.children.filter(isOption) }) as Arbiter | undefined;
    const holds = attempt(`<${node.name}>`, () => arbiter?.isCondition());
    return holds ? typedChildren(node).filter((child) => !isOption(child)) : undefined;
  }

  function selected(select: ConfigNode): ConfigNode[] {
    const choices = typedChildren(select);
    const isDefault = (node: ConfigNode): number => Number(fold(node.name) === "defaultarbiter");
    for (const stray of choices.filter((node) => !isArbiter(node)))
      reportElement(builder.environment, stray, select.name, registry.namesOf("arbiter"));
    for (const choice of choices.filter(isArbiter).sort((a, b) => isDefault(a) - isDefault(b))) {
      const elements = kept(choice);
      if (elements) return elements;
    }
    return [];
  }

  /** As in Log4j, what an arbiter keeps comes after its siblings, and so overrides them. */
  function resolve(nodes: readonly ConfigNode[]): ConfigNode[] {
    const plain: ConfigNode[] = [];
    const chosen: ConfigNode[][] = [];
    for (const node of nodes) {
      if (fold(node.name) === "select") chosen.push(selected(node));
      else if (isArbiter(node)) chosen.push(kept(node) ?? []);
      else plain.push({ ...node, children: resolve(typedChildren(node)) });
    }
    return [...plain, ...chosen.flatMap(resolve)];
  }

  return { ...tree, children: resolve(typedChildren(tree)) };
}
