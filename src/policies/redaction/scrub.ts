/** Gives `text` with `mark` in place of each secret. */
export type Scrub = (text: string, mark: string) => string;

/** Replaces each match of `pattern` that `isSecret` confirms. */
export function scrubberOf(pattern: RegExp, isSecret: (found: string) => boolean = Boolean): Scrub {
  const everywhere = new RegExp(pattern, `${pattern.flags}g`);
  return (text, mark) => text.replace(everywhere, (found) => (isSecret(found) ? mark : found));
}

export function inTurn(scrubbers: readonly Scrub[]): Scrub {
  return (text, mark) => {
    for (const scrub of scrubbers) text = scrub(text, mark);
    return text;
  };
}

/** The source of a pattern that finds `text` as it is. */
export const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
