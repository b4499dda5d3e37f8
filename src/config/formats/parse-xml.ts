import { XMLParser } from "fast-xml-parser";
import type { ConfigNode } from "../../plugins/config-node.js";
import { checkXml } from "./check-xml.js";
import { positionsIn, syntaxError } from "./syntax-error.js";
import { nodeOf, withoutDoctype, type XmlElement } from "./xml-tree.js";

type Parsed = Record<string | symbol, unknown>;

const ATTRIBUTES = ":@";
const TEXT = "#text";
const CDATA = "#cdata";
const METADATA = XMLParser.getMetaDataSymbol() as unknown as symbol;

const ignore = (): void => undefined;
/** With this the parser never uses its own, which the build for Deno leaves out. */
const NO_DECODER = {
  decode: String,
  reset: ignore,
  setXmlVersion: ignore,
  addInputEntities: ignore,
  setExternalEntities: ignore,
};

/** The reader on Node and Deno. The builds that are downloaded put read-xml.ts in this file's place. */
export function parseXml(source: string): ConfigNode {
  const text = withoutDoctype(source);
  const positionOf = positionsIn(text);
  // The parser looks for quotes in a processing instruction, and joins the text around a comment. So it is given an
  // empty instruction of the same length in the place of each.
  let plain = "";
  const checked = checkXml(text, positionOf, (start, end) => {
    plain += `${text.slice(plain.length, start)}${"<?".padEnd(end - start - 2)}?>`;
  });
  plain += text.slice(plain.length);

  function toElement(parsed: Parsed): XmlElement[] {
    const tag = Object.keys(parsed).find((key) => key !== ATTRIBUTES);
    if (!tag || tag === TEXT || tag === CDATA) return [];
    const start = (parsed[METADATA] as { startIndex: number }).startIndex;
    const offsets = new Map(checked.get(start)?.attributes.map(({ key, offset }) => [key, offset]));
    const content = parsed[tag] as Parsed[];
    const attributes = Object.entries((parsed[ATTRIBUTES] ?? {}) as Record<string, string>).map(([key, value]) => ({
      key: key.slice(1),
      value,
      offset: offsets.get(key.slice(1)) ?? start,
    }));
    const texts = content.map((child) => {
      const literal = (child[CDATA] as Parsed[] | undefined)?.[0]?.[TEXT] as string | undefined;
      return { text: literal ?? (child[TEXT] as string | undefined) ?? "", isLiteral: literal !== undefined };
    });
    return [{ name: tag.slice(1), start, attributes, texts, children: content.flatMap(toElement) }];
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
    document = parser.parse(plain) as Parsed[];
  } catch (thrown) {
    // The parser's own message quotes the text around the place, which may be a header's value.
    const offset = Number(/position (\d+)/.exec(String(thrown))?.[1] ?? 0);
    throw syntaxError("this markup cannot be read. Check its quotes", positionOf(offset));
  }
  return nodeOf(document.flatMap(toElement)[0] as XmlElement, positionOf);
}
