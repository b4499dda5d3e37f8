// Where a value that follows a key in text begins and ends. Each function reads forwards only, and only once.
import type { Span } from "./findings.js";

const OPENING_QUOTE = /\\{0,31}["'`]/y;
const WORD = /[^\s&,;"'}]*/y;
/** A password may hold these characters. They end it only before a space, another key, or the text's end. */
const INNER_MARK = /[&,;](?![\w.%[\]-]{1,64}[=:]|[\s\\"']|$)|["'}](?=\w)/y;
const ENCODED_WORD = /[^\s&"']*?(?=%26|%2C|[\s&"']|$)/iy;
const ELEMENT_TEXT = /<!\[CDATA\[[^]*?(\]\]>|$)|[^<]*/y;
/** The least of a value that is hidden: a word, with its scheme. */
const PLAIN_VALUE = /(?:bearer |basic )?[^\s&,;"'}]*/iy;
/** Closing punctuation that ends a word, a closing tag, or an escaped line end. */
const NOTHING_MORE = /[.:!?)\]>`\\]{0,31}(?![^\s&,;"'}])|<\/|\\{1,31}[rn]/y;

const COOKIE = /[^\s;"'\\]*((?<==)\\*"(?![,}\]])[^"]{0,4096}")?/y;
/** What may lie between two cookies, such as the rest of a date. */
const TO_NEXT_COOKIE = /[^;\r\n]{0,256}?(; ?|(?<=,) (?=[\w-]{1,64}=))/y;
const SCHEME = /[a-z][\w.-]{0,40} +(?=[^\s"'])/iy;
const PARAMETER = /[\w-]{1,64}=(\\*"[^"]{0,4096}"|[^\s,"'\\]*)/y;
const TO_NEXT_PARAMETER = /, *(?=[\w-]{1,64}=)/y;

/** Where a match of `pattern` at `at` ends, or -1. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function endOfList(item: RegExp, joint: RegExp, text: string, at: number): number {
  let end = endOfMatch(item, text, at);
  for (let next; end >= 0 && (next = endOfMatch(joint, text, end)) >= 0;) end = endOfMatch(item, text, next);
  return end;
}

/** Each time that JSON is put in a string, the backslashes before its quotes are doubled, and one is added. */
export function closingQuote(text: string, start: number, quote: string): number {
  const escapes = quote.length - 1;
  for (let at = start, backslashes = 0; at < text.length; at++) {
    if (text[at] === quote[escapes] && backslashes % (2 * escapes + 2) === escapes) return at - escapes;
    backslashes = text[at] === "\\" ? backslashes + 1 : 0;
  }
  return text.length;
}

export const quoteAt = (text: string, at: number): string =>
  text.slice(at, Math.max(at, endOfMatch(OPENING_QUOTE, text, at)));

function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const quote = /[\w]/.test(text.charAt(at - 1)) ? "" : quoteAt(text, at);
    if (quote) at = closingQuote(text, at + quote.length, quote) + quote.length - 1;
    else if ("[{".includes(text.charAt(at))) depth++;
    else if ("]}".includes(text.charAt(at)) && !--depth) return at + 1;
  }
  return text.length;
}

/** Backslashes before a quote belong to the quote of a string that the word is in. */
function withoutEscapes(text: string, start: number, end: number): number {
  if (/["']/.test(text.charAt(end))) while (end > start && text[end - 1] === "\\") end--;
  return end;
}

export const endOfWord = (text: string, at: number): number =>
  withoutEscapes(text, at, endOfList(WORD, INNER_MARK, text, at));

/** Whether the word that reaches `at` goes on with something that may be part of a secret. */
export const goesOn = (text: string, at: number): boolean => endOfMatch(NOTHING_MORE, text, at) < 0;

/** Knows nothing of brackets, cookies or credentials, and so cannot be misled by a secret that looks like them. */
export const endOfPlainValue = (text: string, at: number): number =>
  withoutEscapes(text, at, endOfMatch(PLAIN_VALUE, text, at));

/** Any scheme may lead, and a list of parameters may follow it. */
function endOfCredentials(text: string, at: number): number {
  const start = Math.max(at, endOfMatch(SCHEME, text, at));
  return Math.max(start > at ? endOfList(PARAMETER, TO_NEXT_PARAMETER, text, start) : -1, endOfWord(text, start));
}

/** `keyQuote` is what closed the key, if it was in quotes. */
export function extentOfValue(text: string, start: number, key: string, separator: string, keyQuote: string): Span {
  if (separator === ">") return { start, end: endOfMatch(ELEMENT_TEXT, text, start) };
  if (separator.startsWith("%")) return { start, end: endOfMatch(ENCODED_WORD, text, start) };
  const quote = quoteAt(text, start);
  if (quote) return { start: start + quote.length, end: closingQuote(text, start + quote.length, quote) };
  if (/[[{]/.test(text.charAt(start)))
    return { start, end: endOfWord(text, endOfBrackets(text, start)), quote: keyQuote };
  if (/cookies?$/i.test(key)) return { start, end: endOfList(COOKIE, TO_NEXT_COOKIE, text, start) };
  if (/auth(orization|entication)?$/i.test(key)) return { start, end: endOfCredentials(text, start) };
  const scheme = /^(bearer|basic) /i.exec(text.slice(start, start + 7))?.[0] ?? "";
  return { start, end: endOfWord(text, start + scheme.length), quote: keyQuote };
}
