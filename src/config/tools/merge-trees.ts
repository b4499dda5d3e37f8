import type { ConfigNode } from "../../plugins/config-node.js";
import { fold, settingOf } from "../build/names.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import type { Sections } from "../build/sections.js";

/** What makes two children of a section, or of a logger, the same thing. */
function identityOf(node: ConfigNode): string | undefined {
  const name = fold(node.name);
  if (/^(async)?root$/.test(name)) return "root";
  const identity = (name === "appenderref" ? (settingOf(node, "ref") ?? node.value) : settingOf(node, "name"))?.trim();
  return name === "appenderref" ? `ref ${identity ?? ""}` : identity;
}

function mergeLists(
  earlier: readonly ConfigNode[],
  later: readonly ConfigNode[],
  merge: (a: ConfigNode, b: ConfigNode) => ConfigNode,
): ConfigNode[] {
  const merged = [...earlier];
  const places = new Map(earlier.map((node, at) => [identityOf(node), at]));
  for (const node of later) {
    const identity = identityOf(node);
    const at = identity === undefined ? undefined : places.get(identity);
    if (at === undefined) merged.push(node);
    else merged[at] = merge(merged[at] as ConfigNode, node);
  }
  return merged;
}

const replace = (_: ConfigNode, later: ConfigNode): ConfigNode => later;

function mergeLoggers(earlier: ConfigNode, later: ConfigNode): ConfigNode {
  // Either file may give a setting as an attribute or as an element.
  const isKept = (name: string): boolean =>
    !/^(level|additivity|includelocation)$/.test(fold(name)) || settingOf(later, name) === undefined;
  const attributes = Object.entries(earlier.attributes).filter(([key]) => isKept(key));
  return {
    ...later,
    attributes: { ...Object.fromEntries(attributes), ...later.attributes },
    children: mergeLists(
      earlier.children.filter(({ name }) => isKept(name)),
      later.children,
      replace,
    ),
  };
}

/**
 * A later file's appenders replace those of the same name, and its Captures those of the same plugin. Its loggers add
 * to, and change, those of the same name.
 */
export function mergeSections(earlier: Sections, later: Sections, registry: PluginRegistry): Sections {
  const isKept = ({ name }: ConfigNode): boolean => {
    const plugin = registry.element(name);
    return plugin?.category !== "capture" || !later.rest.some(({ name }) => registry.element(name) === plugin);
  };
  return {
    properties: [...earlier.properties, ...later.properties],
    customLevels: [...earlier.customLevels, ...later.customLevels],
    appenders: mergeLists(earlier.appenders, later.appenders, replace),
    loggers: mergeLists(earlier.loggers, later.loggers, mergeLoggers),
    rest: [...earlier.rest.filter(isKept), ...later.rest],
  };
}
