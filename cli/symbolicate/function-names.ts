// A map names the identifier at a position, and never the function around it. That takes reading the original source.
import { parse, type ParserPlugin } from "@babel/parser";

interface Place {
  readonly line: number;
  readonly column: number;
}

/** As much of Babel's nodes as is read here. */
interface Node {
  readonly type: string;
  readonly loc: { readonly start: Place; readonly end: Place };
  readonly name?: string;
  readonly value?: unknown;
  readonly kind?: string;
  readonly computed?: boolean;
  readonly id?: Node | null;
  readonly key?: Node;
  readonly left?: Node;
  readonly property?: Node;
}

/** A function in a source. One with no name has an empty one. */
export interface Scope {
  readonly start: Place;
  readonly end: Place;
  readonly name: string;
}

const FUNCTIONS = /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/;
const TRANSPARENT = /^(TS(As|Satisfies|NonNull)Expression|ParenthesizedExpression)$/;

function textOf(node: Node | null | undefined): string {
  if (node?.type === "PrivateName") return `#${textOf(node.id)}`;
  if (node?.type === "MemberExpression") return node.computed ? "" : textOf(node.property);
  return node?.name ?? (typeof node?.value === "string" ? node.value : "");
}

/** The name that a node has, or gives to the function or class that is its value. */
const nameIn = (node: Node): string =>
  node.computed ? "" : textOf(node.id ?? node.key ?? (node.type.startsWith("Assignment") ? node.left : undefined));

function collect(node: Node, given: string, owner: string, scopes: Scope[]): void {
  const isFunction = FUNCTIONS.test(node.type);
  const isClass = /^Class(Declaration|Expression)$/.test(node.type);
  const isMember = /^Class(Private)?(Method|Property)$/.test(node.type);
  const own = nameIn(node);
  const name = node.kind === "constructor" ? owner : isMember && own && owner ? `${owner}.${own}` : own;
  if (isFunction) scopes.push({ ...node.loc, name: name || given });
  const passed = TRANSPARENT.test(node.type) ? given : isFunction || isClass ? "" : name;
  for (const [key, value] of Object.entries(node)) {
    if (key === "loc" || key === "extra") continue;
    for (const child of [value].flat() as (Node | null)[])
      if (typeof child?.type === "string") collect(child, passed, isClass ? name || given : owner, scopes);
  }
}

/** Of a component's file, only the scripts are left, each in its place. */
const scriptsOf = (text: string): string =>
  text.replace(/(^|<\/script>)[^]*?(<script\b(?:"[^"]*"|[^">])*>|$)/gi, (markup) => markup.replace(/[^\r\n]/g, " "));

/** Outer functions come before those inside them. Undefined if the source cannot be parsed. */
export function scopesIn(source: string, path: string): Scope[] | undefined {
  const text = /\.(vue|svelte|astro|html)\b/.test(path) && /<script\b/i.test(source) ? scriptsOf(source) : source;
  // `<T>value` is a cast in one kind of file, and an element in another.
  const dialects: ParserPlugin[][] = [["typescript"], ["typescript", "jsx"], ["flow", "jsx"]];
  for (const dialect of dialects) {
    try {
      const plugins: ParserPlugin[] = [...dialect, "decorators-legacy", "decoratorAutoAccessors"];
      const { program } = parse(text, {
        sourceType: "unambiguous",
        errorRecovery: true,
        attachComment: false,
        plugins,
      });
      const scopes: Scope[] = [];
      collect(program as unknown as Node, "", "", scopes);
      return scopes;
    } catch {
      // The next dialect may fit.
    }
  }
  return undefined;
}

const isBefore = (a: Place, b: Place): boolean => a.line < b.line || (a.line === b.line && a.column < b.column);

/** Empty at the top level, and in a function that has no name. */
export function nameAt(scopes: readonly Scope[], place: Place): string {
  return scopes.filter(({ start, end }) => !isBefore(place, start) && isBefore(place, end)).at(-1)?.name ?? "";
}
