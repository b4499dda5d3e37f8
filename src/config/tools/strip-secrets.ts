import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import { attributeOf, fold, settingOf } from "../build/names.js";
import { withTypeAsName } from "../build/normalise.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import type { StrippedTree } from "../build/tools.js";
import { optionHasher } from "./hash-options.js";

/** The names that `text` looks up. One that has a nested lookup is known only by its start, and ends in `*`. */
function namesIn(text: string): string[] {
  return [...text.matchAll(/\$\{(?:[^${}:]*:(?!-))?([^${}]*)(?=(\$?))/g)].map(([, rest = "", nested]) => {
    const [name = "", fallback] = rest.split(":-");
    return nested && fallback === undefined ? `${name}*` : name;
  });
}

export const textsOf = (node: ConfigNode): string[] => [
  node.value ?? "",
  ...Object.values(node.attributes),
  ...node.children.flatMap(textsOf),
];

const without = (node: ConfigNode, removed: ReadonlySet<ConfigNode>): ConfigNode => ({
  ...node,
  children: node.children.filter((child) => !removed.has(child)).map((child) => without(child, removed)),
});

/** The definitions that `texts` are made of, directly or through one another. */
export function definitionsUsedBy(texts: readonly string[], definitions: readonly ConfigNode[]): Set<ConfigNode> {
  const unused = new Map(definitions.map((node) => [node, settingOf(node, "name")?.trim() ?? ""]));
  // A Set visits what is added while it is being walked.
  const wanted = new Set(texts.flatMap(namesIn));
  for (const name of wanted) {
    for (const [node, defined] of unused) {
      const isUsed = name.endsWith("*") ? defined.startsWith(name.slice(0, -1)) : defined === name;
      // A name that holds a lookup may come to anything.
      if (!isUsed && !defined.includes("${")) continue;
      unused.delete(node);
      for (const further of textsOf(node).flatMap(namesIn)) wanted.add(further);
    }
  }
  return new Set(definitions.filter((node) => !unused.has(node)));
}

/**
 * The trees of one configuration without their secret options, and without the properties that those are made of.
 * Nothing says what is secret in an element that has no plugin, such as `<JDBC>`, so only its name is kept.
 */
export function stripSecrets(trees: readonly ConfigNode[], registry: PluginRegistry): StrippedTree[] {
  const secrets: string[][] = [];
  const unknown: string[][] = [];
  const definitions: ConfigNode[] = [];
  const typeOf = (node: ConfigNode): string => withTypeAsName(node, registry).name;

  /** `owner` is the nearest ancestor that is not an arbiter. */
  function strip(node: ConfigNode, owner: ConfigNode): NotedNode {
    const type = typeOf(node);
    const declaration = registry.element(type);
    const isArbiter = declaration?.category === "arbiter" || fold(type) === "select";
    const isKnown = declaration ?? (isArbiter || /^(properties|customlevels|appenders|loggers)$/.test(fold(type)));
    if (!isKnown) {
      unknown.push(textsOf(node));
      const name = attributeOf(node, "name");
      return { ...node, name: type, attributes: name ? { name } : {}, value: undefined, children: [] };
    }
    if (!isArbiter) owner = node;
    const options = Object.entries(registry.element(typeOf(owner))?.options ?? {});
    const secret = options.filter(([, option]) => option.secret);
    const isAmong = (among: typeof options, name: string): boolean =>
      among.some(([key, { aliases = [] }]) => [key, ...aliases].map(fold).includes(fold(name)));
    const isSecret = (child: ConfigNode): boolean => {
      const category = registry.element(typeOf(child))?.category;
      return (
        isAmong(secret, child.name) || secret.some(([, { kind, type }]) => kind === "element" && type === category)
      );
    };
    const settings = [...options, ...Object.entries(declaration?.options ?? {})];
    const isSetting = (child: ConfigNode): boolean => !child.children.length && isAmong(settings, child.name);

    const before = secrets.length;
    const isValueSecret = secret.some(([, { kind }]) => kind === "value");
    if (isValueSecret && node.value) secrets.push([node.value]);
    const attributes = Object.entries(node.attributes).filter(
      ([key, text]) => !(isAmong(secret, key) && secrets.push([text])),
    );
    const kept = node.children.filter((child) => !(isSecret(child) && secrets.push(textsOf(child))));
    const children = kept.map((child) =>
      isSetting(child) && !Object.keys(child.attributes).length ? child : strip(child, owner),
    );
    if (fold(owner.name) === "properties") {
      for (const child of children) if (fold(typeOf(child)) === "property") definitions.push(child);
    }
    return {
      ...node,
      attributes: Object.fromEntries(attributes),
      value: isValueSecret ? undefined : node.value,
      children,
      lacksSecrets: !!secret.length && secrets.length > before,
    };
  }

  const withoutOwnSecrets = trees.map((tree) => strip(tree, tree));
  // What a hashed option is made of goes too, unless something else needs it.
  const hash = optionHasher(definitions, registry, (text) => unknown.push([text]));
  const stripped = withoutOwnSecrets.map(hash);
  const inUse = definitionsUsedBy(
    stripped.flatMap((tree) => textsOf(without(tree, new Set(definitions)))),
    definitions,
  );
  const removed = definitionsUsedBy(secrets.flat(), definitions);
  // What an unknown element shares with the rest, such as a pattern, is no secret of its own.
  for (const node of definitionsUsedBy(unknown.flat(), definitions)) if (!inUse.has(node)) removed.add(node);
  return stripped.map((tree) => ({ tree: without(tree, removed), isWhole: !secrets.length && !unknown.length }));
}
