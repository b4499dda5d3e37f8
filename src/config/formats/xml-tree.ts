// What the two readers of XML have in common.
import type { ConfigNode, Position } from "../../plugins/config-node.js";
import { syntaxError } from "./syntax-error.js";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/** An element as it is written. `start` and `offset` are places in the file. */
export interface XmlElement {
  readonly name: string;
  readonly start: number;
  readonly attributes: { readonly key: string; readonly value: string; readonly offset: number }[];
  readonly texts: { readonly text: string; readonly isLiteral?: boolean }[];
  readonly children: XmlElement[];
}

/** Decodes XML's own entities and no others. An ampersand that begins none, as in a URL, stays. */
function decode(text: string, position: Position): string {
  return text.replace(/&(?:#(\d+)|#x([\da-f]+)|(\w+));/gi, (entity, decimal?: string, hex?: string, name?: string) => {
    const code = name ? 0 : parseInt(decimal ?? hex ?? "", decimal ? 10 : 16);
    const character = name
      ? Object.hasOwn(ENTITIES, name) && ENTITIES[name]
      : code <= 0x10ffff && String.fromCodePoint(code);
    if (character) return character;
    throw syntaxError(
      `${entity} is not one of XML's own entities, and no other is expanded. Write out its text`,
      position,
    );
  });
}

/** Blanks the prolog's declarations, keeping every offset, so that no entity or external file can be declared. */
export function withoutDoctype(text: string): string {
  const start = /^(?:\s|<\?(?:[^?]|\?(?!>))*\?>|<!--(?:[^-]|-(?!->))*-->)*(?=<!DOCTYPE)/i.exec(
    text.slice(0, 20_000),
  )?.[0].length;
  if (start === undefined) return text;
  const rest = text.slice(start);
  const subset = /^[^>[]*\[/.test(rest);
  const length = subset ? (/\]\s*>/.exec(rest)?.index ?? -1) : 0;
  const end = length < 0 ? -1 : rest.indexOf(">", length);
  return end < 0 ? text : text.slice(0, start) + rest.slice(0, end + 1).replace(/./g, " ") + rest.slice(end + 1);
}

export function nodeOf(element: XmlElement, positionOf: (offset: number) => Position): ConfigNode {
  const position = positionOf(element.start);
  const pieces = element.texts.map(({ text, isLiteral }) => (isLiteral ? text : decode(text, position)));
  const attributes = element.attributes.filter(({ key }) => !/^(xmlns(:|$)|xsi:|xml:)/.test(key));
  return {
    name: element.name.replace(/^(?!xi:)[^:]*:/, ""),
    attributes: Object.fromEntries(
      attributes.map(({ key, value, offset }) => [key, decode(value.replace(/[\n\t]/g, " "), positionOf(offset))]),
    ),
    positions: Object.fromEntries(attributes.map(({ key, offset }) => [key, positionOf(offset)])),
    value: pieces.join("").trim() || undefined,
    children: element.children.map((child) => nodeOf(child, positionOf)),
    ...position,
    ...(attributes.some(({ key }) => /^type$/i.test(key)) && { isNamed: true }),
  };
}
