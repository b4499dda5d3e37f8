import type { Findings } from "./findings.js";

/** Looks for one kind of secret in text. */
export interface Finder {
  /** Matches, whatever the letter case, each text in which `find` may find something. Most text is spared the search. */
  readonly hint: RegExp;
  readonly find: (findings: Findings) => void;
}

/** The next match of a global `pattern`. `matchAll` would copy the pattern for each text, which takes far longer. */
export function matchFrom(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Finds each match of `pattern` that `isSecret` confirms. `source` says which form of the text is searched. */
export function finderOf(
  hint: RegExp,
  pattern: RegExp,
  isSecret: (found: string) => boolean = Boolean,
  source: "text" | "rest" = "text",
): Finder {
  const everywhere = new RegExp(pattern, `${pattern.flags}g`);
  return {
    hint,
    find(findings) {
      const text = findings[source];
      for (let at = 0, found; (found = matchFrom(everywhere, text, at));) {
        const end = found.index + found[0].length;
        if (isSecret(found[0])) findings.add({ start: found.index, end });
        // A user's pattern may match nothing. Inside a surrogate pair, the search would step back to where it was.
        at = found[0] ? end : end + ((text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
      }
    },
  };
}

/** The source of a pattern that finds `text` as it is. */
export const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The source of a pattern that finds what any of these does. */
export const anyOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");
