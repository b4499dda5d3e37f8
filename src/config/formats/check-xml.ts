import type { Position } from "../../plugins/config-node.js";
import { MAX_ELEMENTS, MAX_NESTING, syntaxError, TOO_DEEP, TOO_MANY } from "./syntax-error.js";
import type { XmlElement } from "./xml-tree.js";

const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*("[^"]*"|'[^']*')/y;
const SKIPPED = { "<!--": "-->", "<![CDATA[": "]]>", "<?": "?>" };

/**
 * Throws unless `text` is one well-formed element. The parser accepts unclosed and mismatched tags, and its
 * validator does not tell where they are. Gives the elements that it met by their offsets, the root first.
 * `onIgnored` is told where each comment and processing instruction is.
 */
export function checkXml(
  text: string,
  positionOf: (offset: number) => Required<Position>,
  onIgnored?: (start: number, end: number) => void,
): Map<number, XmlElement> {
  const elements = new Map<number, XmlElement>();
  const open: XmlElement[] = [];
  const fail = (message: string, offset: number): Error => syntaxError(message, positionOf(offset));

  function readStartTag(name: string, start: number): number {
    if (elements.size && !open.length)
      throw fail(`<${name}> is a second root element. Move it inside the first`, start);
    if (elements.size >= MAX_ELEMENTS) throw fail(TOO_MANY, start);
    const element: XmlElement = { name, start, attributes: [], texts: [], children: [] };
    const keys = new Set<string>();
    let at = (ATTRIBUTE.lastIndex = start + 1 + name.length);
    for (let match; (match = ATTRIBUTE.exec(text)); at = ATTRIBUTE.lastIndex) {
      const [whole, key = "", quoted = ""] = match;
      const offset = at + whole.indexOf(key);
      if (keys.has(key)) throw fail(`<${name}> has the attribute ${key} twice. Remove one`, offset);
      keys.add(key);
      element.attributes.push({ key, value: quoted.slice(1, -1), offset });
    }
    elements.set(start, element);
    open.at(-1)?.children.push(element);
    const [end = "", closer] = /^\s*(\/?>)?/.exec(text.slice(at)) ?? [];
    if (!closer) throw fail(`expected name="value" or the end of the tag <${name}>. Check its quotes`, at + end.length);
    if (closer === ">" && open.push(element) > MAX_NESTING) throw fail(TOO_DEEP, start);
    return at + end.length;
  }

  function readMarkup(start: number): number {
    const [opener, closer] = Object.entries(SKIPPED).find(([opener]) => text.startsWith(opener, start)) ?? [];
    if (opener && closer) {
      const end = text.indexOf(closer, start + opener.length);
      if (end < 0) throw fail(`this ${opener} is never closed. Add ${closer}`, start);
      if (closer === "]]>") open.at(-1)?.texts.push({ text: text.slice(start + opener.length, end), isLiteral: true });
      else onIgnored?.(start, end + closer.length);
      return end + closer.length;
    }
    const [tag, slash, name] = /^<(\/?)([\p{L}_][\p{L}\p{M}\p{N}_.:-]*)(?:\s*>)?/u.exec(text.slice(start)) ?? [];
    if (!tag || !name) throw fail("this < begins no tag. Write &lt; for the character", start);
    if (!slash) return readStartTag(name, start);
    if (!tag.endsWith(">")) throw fail(`expected > after </${name}. Add it`, start);
    const last = open.pop();
    if (last?.name === name) return start + tag.length;
    if (!last) throw fail(`</${name}> closes nothing. Remove it`, start);
    throw fail(`expected </${last.name}> to close line ${positionOf(last.start).line}, but found </${name}>`, start);
  }

  for (let at = 0; at < text.length;) {
    const next = text.indexOf("<", at);
    const between = text.slice(at, next < 0 ? undefined : next);
    const stray = open.length ? -1 : between.search(/\S/);
    open.at(-1)?.texts.push({ text: between });
    if (stray >= 0) throw fail("there is text outside the root element. Remove it", at + stray);
    at = next < 0 ? text.length : readMarkup(next);
  }
  const last = open.pop();
  if (last) throw fail(`<${last.name}> is never closed. Add </${last.name}>`, last.start);
  if (!elements.size) throw fail("it has no element. Begin it with <Configuration>", 0);
  return elements;
}
