// Finds a secret in text by the key before it: in a query, a header, JSON at any depth of escaping, XML or a command line.
import { endOfMatch, extentOfValue } from "./assigned-value.js";
import { type KeyRule, NAME_IN_A_LIST, type SecretKeys } from "./secret-keys.js";

/** No key is looked for further back, and no judgement looks further ahead. That keeps the time linear. */
const SIGHT = 100;
const SEPARATOR = new RegExp(
  [
    /=>|(?<![=!:])(=(?!=[=\s])|:(?![=:]|\/\/))|%3[AD]|>/,
    / (?<=(?<![\w-])--\w[\w-]{0,64} )(?!-)/, // A flag's value
    /(?<=["'])(, ?\\{0,31}"value\\{0,31}" ?:| value=|\r?\n\r?\n)/, // A name and a value, as in a form
    /(?<=["']),(?=\s{0,40}\\{0,31}["'])/, // The next item of a list
  ]
    .map(({ source }) => source)
    .join("|"),
  "gi",
);
/** A value is on its key's line, unless it is in quotes. */
const SPACES = /\s{0,40}(?=["'])|[ \t]{0,40}/y;
/** `"key"`, `\"key\"`, `form[key]`, and the same percent-encoded. */
const CLOSER = /(?<=((?:[[\]]|%5[BD]){0,3}(\\{0,31}["']|%22)?\]?[ \t]{0,40}))/iy;
const NAME_BEFORE = /(?<=([\p{L}\d_.-]*))/uy;

const EXPLANATION =
  /^(\w*(Error|Exception)\b|E[A-Z]{4,14}\b|(expired|invalid|missing|required|revoked|denied|failed|empty|null|undefined|none|unauthori[sz]ed|forbidden|timeout|not|must|is|too|option|flag|ok|found|present|attempt|EOF|HTTP|[45]\d\d)(?=[.,:;]?(\s|$)))/;
const TWO_WORDS = /^[A-Za-z][a-z]{0,13}:? [a-z]{1,14}(?=[.,:;]?(\s|$))/;
const FAILURE = /fail|error|not\b|n't|unable|invalid|missing|while|\b(get|read|load|fetch) $/i;

interface Key {
  readonly name: string;
  readonly rule: KeyRule;
  readonly quote: string;
  /** What comes before it, within sight. */
  readonly lead: string;
}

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
  if (start === end) return undefined;
  const lead = before.slice(0, start);
  // The end of an escape, such as `%26` or `\n`, is no part of it.
  const name = before.slice(start + (lead.endsWith("%") ? 2 : lead.endsWith("\\") ? 1 : 0), end);
  const rule =
    keys.ruleFor(name) ??
    (name.includes(".") ? keys.ruleFor(name.slice(name.lastIndexOf(".") + 1)) : undefined) ??
    ruleOfPhrase(before, start, end, keys);
  return rule && { name, rule, quote, lead };
}

/** As in "could not fetch token: connection refused", or a stack's `/src/token.js:12:5`. */
function isProse({ name, rule, lead, quote }: Key, after: string, isArgument?: boolean): boolean {
  if (quote || (rule.isUsersOwn && !lead.endsWith("/"))) return false;
  // A password may begin with any word.
  if (isArgument && !/(token|cookie|authorization)$/i.test(name) && !FAILURE.test(lead)) return false;
  if (
    /([^/]\/|nexpected )$/.test(lead) ||
    EXPLANATION.test(after.replace(/^[A-Z](?=[a-z]+\b)/, (first) => first.toLowerCase()))
  )
    return true;
  if (/authorization$/i.test(name) && /^([A-Z]|(token|bearer|basic|key|apikey) )/.test(after)) return false;
  if (!TWO_WORDS.test(after) || !/\w $/.test(lead) || /\b(with|using|and) $/.test(lead)) return false;
  // A password may well be a word, and what follows "wrong password:" is one.
  return /(token|cookie)$/i.test(name) || (FAILURE.test(lead) && !/(invalid|wrong|bad|incorrect) $/i.test(lead));
}

/** The secret's key, if the separator at `at` has one before it and its value after it. */
function secretKeyAt(
  text: string,
  at: number,
  separator: string,
  after: string,
  keys: SecretKeys,
  isArgument?: boolean,
): Key | undefined {
  const key = keyAtEnd(text.slice(Math.max(0, at - SIGHT), at), keys);
  if (!key || (separator === ">" && !/<(\w+:)?$/.test(key.lead))) return undefined;
  if (separator === "," && !(NAME_IN_A_LIST.test(key.name) && /[[,]\s*\\*["']$/.test(key.lead))) return undefined;
  if (/^[: ]$/.test(separator) && isProse(key, after, isArgument)) return undefined;
  const word = /^\\*["'`]?(?:(?:bearer|basic) )?([^\s&,;"'\\<}]*)/i.exec(after)?.[1] ?? "";
  return key.rule.isSecret(/^(true|false)$/.test(word) ? true : word || after) ? key : undefined;
}

export function hideAssignments(text: string, keys: SecretKeys, mark: string): string {
  let hidden = "";
  let copied = 0;
  SEPARATOR.lastIndex = 0;
  for (let found; (found = SEPARATOR.exec(text));) {
    const [separator] = found;
    const at = endOfMatch(SPACES, text, SEPARATOR.lastIndex);
    const key = secretKeyAt(text, found.index, separator, text.slice(at, at + SIGHT), keys);
    if (
      !key ||
      text.startsWith("{}", at) ||
      (mark && text.startsWith(mark, at) && !/\w/.test(text.charAt(at + mark.length)))
    )
      continue;
    const {
      start,
      end,
      quote = "",
    } = extentOfValue(text, at, key.name, separator, separator.endsWith(":") ? key.quote : "");
    if (end <= start) continue;
    hidden += text.slice(copied, start) + quote + mark + quote;
    SEPARATOR.lastIndex = copied = end;
  }
  return hidden + text.slice(copied);
}

/** Whether the argument that begins at `at` is the value of a secret's key. */
export function isAssigned(text: string, at: number, keys: SecretKeys): boolean {
  const [ending = "", separator] = /(=>|[=:]) ?["']?$/.exec(text.slice(Math.max(0, at - 4), at)) ?? [];
  return !!separator && !!secretKeyAt(text, at - ending.length, separator, text.slice(at, at + SIGHT), keys, true);
}
