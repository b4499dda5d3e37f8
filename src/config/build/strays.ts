// Reports the elements and attributes that nothing takes.
import { isProcess } from "../../platform.js";
import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import type { BuildEnvironment } from "./build-environment.js";
import { isIdleAttribute } from "./idle-attributes.js";
import { fold } from "./names.js";

export function reportElement(
  { registry, problems }: Pick<BuildEnvironment, "registry" | "problems">,
  node: NotedNode,
  parent: string,
  expected: readonly string[],
): void {
  if (problems.isFull) return;
  problems.skipped.add(node);
  const name = fold(node.name);
  const tag = `<${node.name}>`;
  const wayOut = registry.suggest(node.name, expected, (known) => `<${known}>`);
  const types = registry.namesOf(name);
  let cause = `unknown element ${tag}. ${wayOut}`;
  if (types.length) cause = `${tag} is skipped: it needs a type. Give the name of its plugin as that`;
  cause = registry.tools.explainAbsence?.(node, parent, wayOut) ?? cause;
  if (node.writtenAs) cause = `"${node.writtenAs}" is outside Configuration, and is ignored. Move it inside`;
  const category = registry.element(name)?.category;
  if (category) cause = `${tag} cannot be inside <${parent}>. ${wayOut}`;
  // Log4j passes over these in a file that does not roll.
  problems[isProcess && /^(triggeringPolicy|rolloverStrategy)$/.test(category ?? "") ? "warn" : "add"](node, cause);
}

/** Reports each attribute that is not among `known`. `element` is the node's name as its plugin spells it. */
export function reportAttributes(
  { problems, registry }: BuildEnvironment,
  node: ConfigNode,
  known: readonly string[],
  element = node.name,
): void {
  const names = known.map(fold);
  for (const attribute of Object.keys(node.attributes)) {
    if (problems.isFull || names.includes(fold(attribute)) || isIdleAttribute(element, attribute)) continue;
    problems.warn(
      node,
      `<${node.name}> has no attribute "${attribute}". ${registry.suggest(attribute, known)}`,
      attribute,
    );
  }
}
