import type { ConfigurationFactory } from "../../plugins/categories.js";
import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import { checkText } from "./check-text.js";
import { MAX_ELEMENTS, MAX_NESTING, syntaxError, TOO_DEEP, TOO_MANY } from "./syntax-error.js";

export interface FileHints {
  /** The type that the caller gave. */
  readonly type?: string;
  readonly extension?: string;
}

/** A factory may come from outside, and its tree is stored, so the tree is copied with only what belongs in it. */
export function cleanTree(tree: ConfigNode, source: string): ConfigNode {
  let count = 0;
  function clean(node: NotedNode, depth: number): NotedNode {
    if (depth > MAX_NESTING) throw syntaxError(TOO_DEEP, node);
    if (++count > MAX_ELEMENTS) throw syntaxError(TOO_MANY, node);
    const { name, value, line, column, positions, lacksSecrets, writtenAs, isNamed } = node;
    const { attributes = {}, children = [] } = node as Partial<ConfigNode>;
    return {
      name: String(name),
      attributes: Object.fromEntries(Object.entries(attributes).map(([key, text]) => [key, String(text)])),
      children: children.map((child) => clean(child, depth + 1)),
      ...{ value, line, column, positions, source, lacksSecrets, writtenAs, isNamed },
    };
  }
  return clean(tree, 0);
}

function candidates(
  text: string,
  { type, extension = "" }: FileHints,
  factories: readonly ConfigurationFactory[],
): ConfigurationFactory[] {
  const wanted = (type ?? extension).trim().toLowerCase().replace(/^\./, "");
  const reads = ({ types }: ConfigurationFactory): boolean =>
    types.some((known) => known.replace(/^\./, "") === wanted);
  const isKnown = factories.some(reads);
  const found = factories.filter(
    (factory) => factory.types.includes("*") || (isKnown ? reads(factory) : !type && factory.recognises?.(text)),
  );
  if (found.length) return found;
  const known = [...new Set(factories.flatMap(({ types }) => types[0] ?? []))].join(", ");
  const cause = type
    ? `"${type}" is not a known type. Use one of ${known}`
    : `its format is none of ${known}. Give its type`;
  const hasAll = known.includes("xml") && known.includes("yaml");
  throw syntaxError(hasAll ? cause : `${cause}, or pass a factory from logferry/xml or logferry/yaml in plugins`);
}

/** As in Log4j, a root of any name will do if it has a configuration's sections. */
function checkRoot(tree: ConfigNode): NotedNode {
  const has = (pattern: RegExp): boolean => tree.children.some(({ name }) => pattern.test(name));
  const hasSections = has(/^(appenders|loggers)$/i);
  if (!hasSections && has(/^appender$/) && has(/^root$/))
    throw syntaxError("this is a file of Log4j 1 or Logback. Write it as Log4j 2 does", tree);
  if (tree.name.toLowerCase() === "configuration") return tree;
  if (hasSections) return { ...tree, name: "Configuration", writtenAs: tree.name };
  throw syntaxError(`its root element is <${tree.name}>. It must be <Configuration>`, tree);
}

/** Reads a file of any format, asking `factories` in order. What it throws may carry `line` and `column`. */
export async function parseFile(
  text: string,
  source: string,
  hints: FileHints,
  factories: readonly ConfigurationFactory[],
): Promise<ConfigNode> {
  checkText(text);
  for (const factory of candidates(text, hints, factories)) {
    const tree = await factory.parse(text);
    if (tree) return checkRoot(cleanTree(tree, source));
  }
  throw syntaxError("no configuration factory would read it");
}
