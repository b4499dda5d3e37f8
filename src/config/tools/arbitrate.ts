import { attempt } from "../../core/safety/attempt.js";
import type { Arbiter } from "../../plugins/categories.js";
import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import { fold } from "../build/names.js";
import { typedChildren } from "../build/normalise.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { reportElement } from "../build/strays.js";
import type { Building } from "../build/tools.js";
import { watchArbiter } from "./watch-arbiter.js";

/** The elements that an arbiter or a `<Select>` keeps. Undefined for any other element. */
export function arbitrate(element: ConfigNode, builder: Building<PluginRegistry>): ConfigNode[] | undefined {
  const { environment } = builder;
  const { registry, rebuild, time } = environment;
  const isArbiter = (node: ConfigNode): boolean => registry.element(node.name)?.category === "arbiter";

  /** The arbiter's elements if its condition holds. Children that give its own options are not among them. */
  function kept(node: ConfigNode): ConfigNode[] | undefined {
    const options = Object.keys(registry.element(node.name)?.options ?? {}).map(fold);
    const isOption = (child: ConfigNode): boolean => options.includes(fold(child.name));
    const contents = typedChildren(node, registry).filter((child) => !isOption(child));
    const own: NotedNode = { ...node, children: node.children.filter(isOption), contents };
    const arbiter = builder.build(own) as Arbiter | undefined;
    const ask = (): boolean => !!attempt(`<${node.name}>`, () => arbiter?.isCondition(time));
    const holds = ask();
    const changesAt = rebuild && attempt("An arbiter", () => arbiter?.changesAt?.(time ?? Date.now()));
    if (rebuild && arbiter?.changesAt) builder.watchers.push(watchArbiter(arbiter, () => ask() !== holds, rebuild));
    if (changesAt) builder.changesAt = Math.min(builder.changesAt ?? Infinity, changesAt);
    return holds ? contents : undefined;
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
