import type { Marks } from "./marks.js";

/** A part of a text to hide. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** Goes around the mark, where JSON needs it. */
  readonly quote?: string;
  /** Stands there instead of a mark: the same value, with only its secrets hidden. */
  readonly copy?: string;
  /** Its end was judged from the text, which does not show where an argument ends. */
  readonly isGuessed?: boolean;
}

const isCopy = (span: Span): boolean => span.copy !== undefined;

/** Is no letter, digit, space or punctuation. */
const BLANK = "\uffff";

/**
 * The secrets of one text. All are found before any is replaced, so hiding the start of one, such as the first word of
 * a private key, cannot keep another rule from finding the whole.
 */
export class Findings {
  readonly #spans: Span[] = [];

  constructor(
    readonly text: string,
    readonly marks: Marks,
    /** If the text is a message, the texts of its arguments. */
    readonly argumentTexts: readonly string[] = [],
  ) {}

  add(span: Span): void {
    if (span.end > span.start) this.#spans.push(span);
  }

  get hasCopies(): boolean {
    return this.#merged().some(isCopy);
  }

  /** The text with what was found so far blanked out, and everything else in its place. */
  get rest(): string {
    return this.#replace(({ start, end }) => BLANK.repeat(end - start));
  }

  /** The text without its secrets. */
  get redacted(): string {
    return this.#replace(
      ({ start, end, quote = "", copy }) => copy ?? quote + this.marks.of(this.text.slice(start, end)) + quote,
    );
  }

  /** Spans that overlap become one. */
  #merged(): Span[] {
    const merged: Span[] = [];
    this.#spans.sort((a, b) => a.start - b.start || b.end - a.end || Number(isCopy(a)) - Number(isCopy(b)));
    for (const span of this.#spans) {
      const last = merged.at(-1);
      if (!last || span.start >= last.end) merged.push(span);
      // A value that is read on past a copy's end is found again once the copy is in place.
      else if (span.end > last.end && !(isCopy(last) && span.isGuessed))
        merged[merged.length - 1] = { start: last.start, end: span.end, quote: last.quote };
    }
    return merged;
  }

  #replace(replacementOf: (span: Span) => string): string {
    if (!this.#spans.length) return this.text;
    let result = "";
    let copied = 0;
    for (const span of this.#merged()) {
      result += this.text.slice(copied, span.start) + replacementOf(span);
      copied = span.end;
    }
    return result + this.text.slice(copied);
  }
}

/** Where `part` begins in `text`, each time. */
export function placesOf(part: string, text: string): number[] {
  const places: number[] = [];
  for (let at = part ? text.indexOf(part) : -1; at >= 0; at = text.indexOf(part, at + part.length)) places.push(at);
  return places;
}
