import { XMLParser } from "fast-xml-parser";
import type { ConfigNode, Position } from "../../plugins/config-node.js";
import { checkXml } from "./check-xml.js";
import { positionsIn, syntaxError } from "./syntax-error.js";

type Parsed = Record<string | symbol, unknown>;

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const ATTRIBUTES = ":@";
const TEXT = "#text";
const CDATA = "#cdata";
const METADATA = XMLParser.getMetaDataSymbol() as unknown as symbol;

const ignore = (): void => undefined;
/** With this the parser never uses its own, which the build leaves out. */
const NO_DECODER = {
  decode: String,
  reset: ignore,
  setXmlVersion: ignore,
  addInputEntities: ignore,
  setExternalEntities: ignore,
};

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
function withoutDoctype(text: string): string {
  const start = /^(?:\s|<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->)*(?=<!DOCTYPE)/i.exec(text.slice(0, 20_000))?.[0].length;
  if (start === undefined) return text;
  const rest = text.slice(start);
  const subset = /^[^>[]*\[/.test(rest);
  const length = subset ? (/\]\s*>/.exec(rest)?.index ?? -1) : 0;
  const end = length < 0 ? -1 : rest.indexOf(">", length);
  return end < 0 ? text : text.slice(0, start) + rest.slice(0, end + 1).replace(/./g, " ") + rest.slice(end + 1);
}

export function parseXml(source: string): ConfigNode {
  const text = withoutDoctype(source);
  const positionOf = positionsIn(text);
  const attributeOffsets = checkXml(text, positionOf);

  function toNode(parsed: Parsed): ConfigNode[] {
    const tag = Object.keys(parsed).find((key) => key !== ATTRIBUTES);
    if (!tag || tag === TEXT || tag === CDATA) return [];
    const start = (parsed[METADATA] as { startIndex: number }).startIndex;
    const position = positionOf(start);
    const offsets = attributeOffsets.get(start) ?? {};
    const content = parsed[tag] as Parsed[];
    const attributes = Object.entries((parsed[ATTRIBUTES] ?? {}) as Record<string, string>)
      .map(([key, value]) => ({ key: key.slice(1), value, position: positionOf(offsets[key.slice(1)] ?? start) }))
      .filter(({ key }) => !/^(xmlns(:|$)|xsi:|xml:)/.test(key));
    const pieces = content.map((child) => {
      const literal = (child[CDATA] as Parsed[] | undefined)?.[0]?.[TEXT] as string | undefined;
      return literal ?? decode((child[TEXT] as string | undefined) ?? "", position);
    });
    return [
      {
        name: tag.slice(1).replace(/^(?!xi:)[^:]*:/, ""),
        attributes: Object.fromEntries(
          attributes.map(({ key, value, position }) => [key, decode(value.replace(/[\n\t]/g, " "), position)]),
        ),
        positions: Object.fromEntries(attributes.map(({ key, position }) => [key, position])),
        value: pieces.join("").trim() || undefined,
        children: content.flatMap(toNode),
        ...position,
      },
    ];
  }

  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    entityDecoder: NO_DECODER,
    cdataPropName: CDATA,
    // With a prefix, no name is mistaken for a member of Object.
    attributeNamePrefix: "@",
    transformTagName: (name) => (name.startsWith("@") ? name : `@${name}`),
  });
  let document: Parsed[];
  try {
    document = parser.parse(text) as Parsed[];
  } catch (thrown) {
    // The parser's own message quotes the text around the place, which may be a header's value.
    const offset = Number(/position (\d+)/.exec(String(thrown))?.[1] ?? 0);
    throw syntaxError("this markup cannot be read. Check its quotes", positionOf(offset));
  }
  return document.flatMap(toNode)[0] as ConfigNode;
}
