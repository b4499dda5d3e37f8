import type { Findings } from "./findings.js";

/** Looks for one kind of secret in text. */
export interface Finder {
  /** Matches, whatever the letter case, each text in which `find` may find something. Most text is spared the search. */
  readonly hint: RegExp;
  readonly find: (findings: Findings) => void;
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
      for (const { 0: found, index } of findings[source].matchAll(everywhere))
        if (isSecret(found)) findings.add({ start: index, end: index + found.length });
    },
  };
}

/** The source of a pattern that finds `text` as it is. */
export const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The source of a pattern that finds what any of these does. */
export const anyOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");
