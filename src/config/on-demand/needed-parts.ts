import type { ConfigNode } from "../../plugins/config-node.js";
import { attributeOf, fold } from "../build/names.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { isSection } from "../build/sections.js";
import type { LoadTraits } from "../build/tools.js";
import { extras, LISTED, lookups, type Part, secrets } from "./catalogue.js";

/** The attributes and elements that give a standard plugin what is not stored as it is written. */
const MAY_BE_SECRET = /^(owner|headers|property)$/;

const partOf = (name: string): Part | undefined =>
  LISTED.find(([, names]) => names.some((known) => fold(known) === fold(name)))?.[2];

/** All that building and storing a tree may need, so that one round trip fetches it. */
export function neededParts(tree: ConfigNode, registry: PluginRegistry, traits: LoadTraits): Set<Part> {
  const parts = new Set<Part>(traits.hasOwnPlugins ? [lookups, secrets] : []);
  if (traits.isComposite) parts.add(extras);

  function addElement(name: string): void {
    const part = partOf(name);
    if (fold(name) === "select") parts.add(extras);
    else if (!registry.element(name)) for (const one of part ? [part] : [extras, secrets]) parts.add(one);
  }

  function visit(node: ConfigNode): void {
    const type = attributeOf(node, "type")?.trim();
    const names = [node.name, type ?? "", ...Object.keys(node.attributes)];
    if (names.some((name) => MAY_BE_SECRET.test(fold(name)))) parts.add(secrets);
    if ([node.value, ...Object.values(node.attributes)].join().includes("${")) parts.add(lookups);
    if (type) addElement(type);
    if (type ? partOf(node.name) : !isSection(node)) addElement(node.name);
    // An arbiter of the application's own needs what applies it.
    if (registry.element(type ?? node.name)?.category === "arbiter") parts.add(extras);
    node.children.forEach(visit);
  }

  visit(tree);
  return parts;
}
