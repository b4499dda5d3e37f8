import { attempt } from "../../core/safety/attempt.js";
import type { Arbiter } from "../../plugins/categories.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { fold } from "../build/names.js";
import { typedChildren } from "../build/normalise.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { reportElement } from "../build/strays.js";
import type { Reporting } from "../build/tools.js";

/** The elements that an arbiter or a `<Select>` keeps. Undefined for any other element. */
export function arbitrate(
  element: ConfigNode,
  environment: Reporting<PluginRegistry>,
  build: (node: ConfigNode) => unknown,
): ConfigNode[] | undefined {
  const { registry } = environment;
  const isArbiter = (node: ConfigNode): boolean => registry.element(node.name)?.category === "arbiter";

  /** The arbiter's elements if its condition holds. Children that give its own options are not among them. */
  function kept(node: ConfigNode): ConfigNode[] | undefined {
    const options = Object.keys(registry.element(node.name)?.options ?? {}).map(fold);
    const isOption = (child: ConfigNode): boolean => options.includes(fold(child.name));
    const arbiter = build({ ...node, children: node.children.filter(isOption) }) as Arbiter | undefined;
    const holds = attempt(`<${node.name}>`, () => arbiter?.isCondition());
    return holds ? typedChildren(node, registry).filter((child) => !isOption(child)) : undefined;
  }

  if (fold(element.name) !== "select") return isArbiter(element) ? (kept(element) ?? []) : undefined;
  const choices = typedChildren(element, registry);
  const isDefault = (node: ConfigNode): number => Number(fold(node.name) === "defaultarbiter");
  for (const stray of choices.filter((node) => !isArbiter(node)))
    reportElement(environment, stray, element.name, registry.namesOf("arbiter"));
  for (const choice of choices.filter(isArbiter).sort((a, b) => isDefault(a) - isDefault(b))) {
    const elements = kept(choice);
    if (elements) return elements;
  }
  return [];
}
