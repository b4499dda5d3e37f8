/** Gives `text` with `mark` in place of each secret. */
export type Scrub = (text: string, mark: string) => string;

/** Replaces each match of `pattern` that `isSecret` confirms. */
export function scrubberOf(pattern: RegExp, isSecret: (found: string) => boolean = Boolean): Scrub {
  const everywhere = new RegExp(pattern, `${pattern.flags}g`);
  return (text, mark) => text.replace(everywhere, (found) => (isSecret(found) ? mark : found));
}

function hasLuhnSum(number: string): boolean {
  const digits = (number.match(/\d/g) ?? []).reverse().map((digit, at) => Number(digit) * (at % 2 ? 2 : 1));
  return digits.reduce((sum, digit) => sum + (digit > 9 ? digit - 9 : digit), 0) % 10 === 0;
}

// Each can begin only where a word does, or has a bounded length, so that long text takes linear time.
const TOKEN =
  /(?<![\w-])(eyJ[\w-]+\.[\w-]+\.[\w-]*|([sr]k_(live|test)_|sk-|gh[opsur]_|github_pat_|xox[abps]-|AKIA)[\w-]{16,})|\b[Bb]earer [\w.~+/=-]{8,}|(?<=:\/\/)[^\s/:@]+:[^\s/@]+(?=@)/;
const EMAIL = /(?<![\p{L}\d_.+-])[\p{L}\d_.+-]+(@|%40)([\p{L}\d-]{1,63}\.){1,8}\p{L}{2,}/u;
const CARD = /(?<!\d\.?)[2-6]\d{3}(\d{9,15}|([ -]\d{4}){3}|[ -]\d{6}[ -]\d{4,5})(?!\d)/;

/** What a RedactionPolicy's `patterns` can name. */
export const READY_PATTERNS: Readonly<Record<string, Scrub>> = {
  token: scrubberOf(TOKEN),
  email: scrubberOf(EMAIL),
  card: scrubberOf(CARD, hasLuhnSum),
};
