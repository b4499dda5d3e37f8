// Decides how much of the text after a secret's key is hidden.
import { closingQuote, endOfPlainValue, endOfWord, extentOfValue, goesOn, quoteAt } from "./assigned-value.js";
import { type ArgumentAt, type Assignment, assignmentsIn, SEPARATOR_HINT } from "./assignments.js";
import type { Finder } from "./finder.js";
import { type Findings, placesOf, type Span } from "./findings.js";
import type { Marks } from "./marks.js";
import type { SecretKeys } from "./secret-keys.js";

/** In `Authorization: {} {}` the secret is the second argument. */
const SCHEME = /^(bearer|basic|digest|token|negotiate|ntlm|bot|(api-?)?key)$/i;
/** Has a letter or a digit, and is not the next line of escaped text. */
const MORE = /^(?!\\+[rn])\W*\w/;

const isPlaceholder = (text: string, at: number): boolean => /^\{\}(?!\w)/.test(text.slice(at, at + 3));

function isHidden(text: string, at: number, marks: Marks): boolean {
  const length = marks.lengthAt(text, at);
  return length > 0 && !goesOn(text, at + length);
}

/** By where it begins, the longest argument that the text has there. */
function argumentSpans({ text, argumentTexts }: Findings): Map<number, Span> {
  const spans = new Map<number, Span>();
  for (const argument of [...argumentTexts].sort((a, b) => a.length - b.length))
    for (const start of placesOf(argument, text)) spans.set(start, { start, end: start + argument.length });
  return spans;
}

/** Reads the values of one text. It remembers how far it has read, which keeps the time linear. */
class ValueReader {
  #arguments?: Map<number, Span>;
  #readTo = 0;
  #plainlyReadTo = 0;

  constructor(readonly findings: Findings) {}

  readonly argumentAt: ArgumentAt = (at) => (this.#arguments ??= argumentSpans(this.findings)).get(at);

  read(assignment: Assignment): void {
    const { text, marks } = this.findings;
    const { key, separator, at, argument } = assignment;
    if (argument ? this.#readArgument(argument, at) : isPlaceholder(text, at) || isHidden(text, at, marks)) return;
    // A value that began inside another may end after it, as in `Authorization: a password="b c"`.
    const isInside = at < this.#readTo;
    let readTo = this.#readTo;
    if (!isInside || quoteAt(text, at)) {
      const extent = extentOfValue(text, at, key.name, separator, separator.endsWith(":") ? key.quote : "");
      if (!isInside) readTo = this.#readTo = this.#add({ ...extent, isGuessed: true });
      else if (extent.end > readTo && MORE.test(text.slice(extent.start, extent.end))) this.findings.add(extent);
    }
    if (at < this.#plainlyReadTo || !key.rule.isCertain || !/^[=:]/.test(separator)) return;
    const end = (this.#plainlyReadTo = endOfPlainValue(text, at));
    if (MORE.test(text.slice(Math.max(at, readTo), end))) this.#plainlyReadTo = this.#add({ start: at, end });
  }

  /** Returns whether the argument is all of the value, which begins at `at`. */
  #readArgument({ start, end }: Span, at: number): boolean {
    const { text } = this.findings;
    this.findings.add({ start, end });
    // A quote inside the argument does not close the one before it.
    if (start > at) this.findings.add({ start, end: closingQuote(text, end, text.charAt(at)) });
    else if (!goesOn(text, end)) return start === at && !SCHEME.test(text.slice(start, end));
    else if (end > this.#plainlyReadTo) this.#plainlyReadTo = this.#add({ start, end: endOfWord(text, end) });
    return false;
  }

  /** Adds the span, with the whole of any argument that begins in it. Returns where that ends. */
  #add(span: Span): number {
    const { text, argumentTexts } = this.findings;
    let { end } = span;
    for (let at = span.start; at < end && argumentTexts.length; at++) {
      const further = this.argumentAt(at)?.end ?? 0;
      if (further > end) end = goesOn(text, further) ? endOfWord(text, further) : further;
    }
    this.findings.add({ ...span, end });
    return end;
  }
}

/** Finds the values of those keys. An argument that follows a key is taken whole, spaces and all. */
export const assignmentFinder = (keys: SecretKeys): Finder => ({
  hint: SEPARATOR_HINT,
  find(findings) {
    const reader = new ValueReader(findings);
    for (const assignment of assignmentsIn(findings.text, keys, reader.argumentAt)) reader.read(assignment);
  },
});
