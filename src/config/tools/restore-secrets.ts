import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import { fold, settingOf } from "../build/names.js";
import { nodesIn } from "../build/nodes-in.js";
import { withTypeAsName } from "../build/normalise.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { definitionsUsedBy, textsOf } from "./strip-secrets.js";

const definitionsIn = (trees: readonly ConfigNode[]): ConfigNode[] =>
  trees.flatMap(nodesIn).flatMap(({ name, children }) => (fold(name) === "properties" ? children : []));

/**
 * Gives stored trees the headers that were left out of them, from a file that is refused, so that they can send. An
 * appender takes them only from an element with its own URL, so no key goes to another collector.
 */
export function restoreSecrets(
  stored: readonly ConfigNode[],
  refused: readonly ConfigNode[],
  registry: PluginRegistry,
): ConfigNode[] {
  const [kept, offered] = [definitionsIn(stored), definitionsIn(refused)];
  const valuesOf = (texts: string[], definitions: ConfigNode[]): string =>
    [...definitionsUsedBy(texts, definitions)].map((node) => node.value ?? settingOf(node, "value")).join("\n");
  const declarationOf = (node: ConfigNode): ReturnType<PluginRegistry["element"]> =>
    registry.element(withTypeAsName(node, registry).name);
  const borrowed: ConfigNode[] = [];

  function secretsFor(node: ConfigNode): ConfigNode[] {
    const options = Object.entries(declarationOf(node)?.options ?? {});
    const secret = options.flatMap(([, option]) => (option.secret ? option : []));
    const identity = options.flatMap(([key, { type }]) =>
      key === "name" || type === "url" ? (settingOf(node, key) ?? []) : [],
    );
    if (secret.some(({ kind }) => kind !== "element") || valuesOf(identity, kept) !== valuesOf(identity, offered))
      return [];
    // The mistake may be in that element's tag, its name, or the name of an attribute.
    const having = (wanted: readonly string[]): ConfigNode[] =>
      refused.flatMap(nodesIn).filter(({ attributes, children }) => {
        const texts = [...Object.values(attributes), ...children.map(({ value }) => value)];
        return wanted.length && wanted.every((text) => texts.includes(text));
      });
    const named = having(identity);
    const sharers = stored.flatMap(nodesIn).filter((other) => settingOf(other, "url") === settingOf(node, "url"));
    const twins = named.length || sharers.length > 1 ? named : having([settingOf(node, "url") ?? []].flat());
    const children = twins.length === 1 ? (twins[0]?.children ?? []) : [];
    return children.filter((child) => secret.some(({ type }) => type === declarationOf(child)?.category));
  }

  function restore(node: NotedNode): NotedNode {
    const secrets = node.lacksSecrets ? secretsFor(node) : [];
    borrowed.push(...secrets);
    const children = [...node.children.map(restore), ...secrets];
    return { ...node, children, lacksSecrets: node.lacksSecrets && !secrets.length };
  }

  const trees = stored.map(restore);
  // The properties that a secret is made of were left out too.
  const names = new Set(kept.map((node) => settingOf(node, "name")));
  const needed = [...definitionsUsedBy(borrowed.flatMap(textsOf), offered)];
  const section = {
    name: "Properties",
    attributes: {},
    children: needed.filter((node) => !names.has(settingOf(node, "name"))),
  };
  return trees.map((tree, at) => (at ? tree : { ...tree, children: [section, ...tree.children] }));
}
