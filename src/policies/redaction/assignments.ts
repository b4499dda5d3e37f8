// Finds a secret in text by the key before it: in a query, a header, JSON at any depth of escaping, XML or a command line.
import { endOfMatch } from "./assigned-value.js";
import { anyOf, matchFrom } from "./finder.js";
import type { Span } from "./findings.js";
import { isCode, isProse, type Key } from "./prose.js";
import { type KeyRule, NAME_IN_A_LIST, type SecretKeys } from "./secret-keys.js";

/** No key is looked for further back, and no judgement looks further ahead. That keeps the time linear. */
const SIGHT = 100;
const SEPARATOR = new RegExp(
  anyOf(
    /=>|(?<![=!:])(:=(?= )|[=:])|%3[AD]|>/,
    / (?<=(?<![\w-])--\w[\w-]{0,64} )(?!-)/, // A flag's value
    /(?<=["'])(, ?\\{0,31}"value\\{0,31}" ?:| value=|\r?\n\r?\n)/, // A name and a value, as in a form
    /(?<=["']),(?=\s{0,40}\\{0,31}["'])/, // The next item of a list
  ),
  "gi",
);
/** Each separator has one of these. */
export const SEPARATOR_HINT = /[=:>"']|%3|--/;
/** These begin like a separator, but are more often code or a URL. */
const OPERATOR = /==[=\s]|:(?!= )[=:]|:\/\//y;
/** A value is on its key's line, unless it is in quotes. */
const SPACES = /\s{0,40}(?=["'])|[ \t]{0,40}/y;
/** `"key"`, `\"key\"`, `form[key]`, and the same percent-encoded. */
const CLOSER = /(?<=((?:[[\]]|%5[BD]){0,3}(\\{0,31}["']|%22)?\]?[ \t]{0,40}))/iy;
const NAME_BEFORE = /(?<=([\p{L}\d_.-]*))/uy;
const FLAG = /^(?:(\\*["'`])(true|false)\1|(true|false)(?![^\s&,;"'}<\\]|<[^/]|\\+[^\\"'rn]))/;

function startOfName(text: string, end: number): number {
  NAME_BEFORE.lastIndex = end;
  return end - (NAME_BEFORE.exec(text)?.[1]?.length ?? 0);
}

/** For the word from `start` to `end`, together with some of those before it. */
function ruleOfPhrase(text: string, start: number, end: number, keys: SecretKeys): KeyRule | undefined {
  for (let words = 2; words <= keys.mostWords && text[start - 1] === " "; words++) {
    const phrase = text.slice((start = startOfName(text, start - 1)), end);
    const rule = keys.ruleFor(phrase);
    if (rule && keys.isOneKey(phrase)) return rule;
  }
  return undefined;
}

/** The key that `before` ends in, if it is a secret's. It may be several words, as in "API key". */
function keyAtEnd(before: string, keys: SecretKeys): Key | undefined {
  CLOSER.lastIndex = before.length;
  const [, closer = "", quote = ""] = CLOSER.exec(before) ?? [];
  const end = before.length - closer.length;
  const start = startOfName(before, end);
  const lead = before.slice(0, start);
  // The end of an escape, such as `%26` or `\n`, is no part of it.
  const name = before.slice(start + (lead.endsWith("%") ? 2 : lead.endsWith("\\") ? 1 : 0), end);
  let rule =
    start === end
      ? undefined
      : (keys.ruleFor(name) ??
        (name.includes(".") ? keys.ruleFor(name.slice(name.lastIndexOf(".") + 1)) : undefined) ??
        ruleOfPhrase(before, start, end, keys));
  if (!rule?.isCertain) rule = keys.ruleEndingAt(before, end) ?? rule;
  if (!rule && closer.includes("]")) rule = keys.ruleEndingAt(before, end + 1);
  return rule && { name, rule, quote, lead };
}

/** A key, and what follows it. */
export interface Assignment {
  readonly key: Key;
  readonly separator: string;
  /** Where the separator begins. */
  readonly index: number;
  /** Where the value begins. */
  readonly at: number;
  /** The message's argument that begins there, or just inside a quote there. */
  readonly argument?: Span;
}

function assignsSecret(text: string, { key, separator, index, at, argument }: Assignment): boolean {
  if (separator === ">" && !/<(\w+:)?$/.test(key.lead)) return false;
  if (separator === "," && !(NAME_IN_A_LIST.test(key.name) && /[[,]\s*\\*["']$/.test(key.lead))) return false;
  const start = argument?.start ?? at;
  const after = text.slice(start, start + SIGHT);
  const given = argument && after.slice(0, argument.end - start);
  if (endOfMatch(OPERATOR, text, index) >= 0 && !given) {
    if (isCode(key, text.slice(index, index + SIGHT))) return false;
  } else if (separator === ":" && isProse(key, after, given)) return false;
  // Any word may follow a flag's name in a sentence.
  else if (separator === " " && isProse({ ...key, rule: { ...key.rule, isCertain: false } }, after)) return false;
  const isFlag = FLAG.test(after) && !(given && given.length > 5 && key.rule.isCertain);
  const word = /^\\*["'`]?(?:(?:bearer|basic) )?([^\s&,;"'\\<}]*)/i.exec(after)?.[1];
  return key.rule.isSecret(isFlag || word || after);
}

/** Gives the message's argument that begins at a place in its text, if one does. */
export type ArgumentAt = (at: number) => Span | undefined;

/** Each secret's key in `text` that has a value after it, also inside the value of another. */
export function* assignmentsIn(text: string, keys: SecretKeys, argumentAt: ArgumentAt): Generator<Assignment> {
  for (let from = 0, found; (found = matchFrom(SEPARATOR, text, from));) {
    const { 0: separator, index } = found;
    from = index + separator.length;
    const key = keyAtEnd(text.slice(Math.max(0, index - SIGHT), index), keys);
    if (!key) continue;
    const at = endOfMatch(SPACES, text, from);
    // An argument may begin with a space, or with what reads as the separator's end.
    const places = [index + 1, Math.min(index + 2, at), at, /["']/.test(text.charAt(at)) ? at + 1 : at];
    const argument = /^[=: ]/.test(separator) ? places.map(argumentAt).find(Boolean) : undefined;
    const assignment = { key, separator, index, at };
    if (argument && assignsSecret(text, { ...assignment, argument })) yield { ...assignment, argument };
    else if (argument?.start !== at && assignsSecret(text, assignment)) yield assignment;
  }
}
