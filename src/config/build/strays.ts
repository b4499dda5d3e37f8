// Reports the elements and attributes that nothing takes.
import type { ConfigNode } from "../../plugins/config-node.js";
import type { BuildEnvironment } from "./build-environment.js";
import { isIdleAttribute } from "./idle-attributes.js";
import { fold, suggest } from "./names.js";

export function reportElement(
  { registry, problems }: Pick<BuildEnvironment, "registry" | "problems">,
  node: ConfigNode,
  parent: string,
  expected: readonly string[],
): void {
  if (problems.isFull) return;
  const name = fold(node.name);
  const tag = `<${node.name}>`;
  const wayOut = suggest(node.name, expected, (known) => `<${known}>`);
  const types = registry.namesOf(name);
  let cause = `unknown element ${tag}. ${wayOut}`;
  if (types.length) cause = `${tag} is skipped: it needs a type. Use one of ${types.join(", ")}`;
  cause = registry.tools.explainAbsence?.(node.name, parent, wayOut) ?? cause;
  if (registry.element(name)) cause = `${tag} cannot be inside <${parent}>. ${wayOut}`;
  problems.add(node, cause);
}

/** Reports each attribute that is not among `known`. `element` is the node's name as its plugin spells it. */
export function reportAttributes(
  { problems }: BuildEnvironment,
  node: ConfigNode,
  known: readonly string[],
  element = node.name,
): void {
  const names = known.map(fold);
  for (const attribute of Object.keys(node.attributes)) {
    if (problems.isFull || names.includes(fold(attribute)) || isIdleAttribute(element, attribute)) continue;
    problems.add(node, `<${node.name}> has no attribute "${attribute}". ${suggest(attribute, known)}`, attribute);
  }
}
