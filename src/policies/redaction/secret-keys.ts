import type { Value } from "../../api/values/value.js";
import { literal } from "./finder.js";

/** What a key says of its value. */
export interface KeyRule {
  isSecret(value: Value): boolean;
  /** Whether the values inside an object under it are judged by it too. */
  readonly reachesInside?: boolean;
  /** The key names the secret itself, so a word after it in text needs good cause to stay. */
  readonly isCertain?: boolean;
  /** Nothing is known of what such a value looks like. */
  readonly isUsersOwn?: boolean;
}

const MAX_REMEMBERED = 2000;
const LONGEST_KEY = 200;
const WORDS = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu;

/** Tells a header or a flag in a flat list from a word in a list of words. */
export const NAME_IN_A_LIST = /^(-[\w-]+|[A-Z][a-z]+(-\w+)*|\w+(-\w+)+|authorization|cookie)$/;

/** A key that ends in one of these tells about a secret, and holds none. */
const DESCRIBING = new RegExp(
  `^(${
    "count total size length len min max limit used usage type kind format version name label id url uri endpoint path " +
    "file dir at on date time ttl age expires expiry expiration expired lifetime timeout ms seconds status state error " +
    "exception valid enabled required set found missing changed reset policy rule strength score attempt method mode " +
    "scope source provider service manager store handler controller field input form page prefix algorithm issuer " +
    "consent banner domain address symbol index arn ref js ts"
  })s?$`.replaceAll(" ", "|"),
);

/** Has the shape of something generated, rather than of a word or a number. */
export function looksGenerated(value: Value): boolean {
  if (typeof value !== "string" || value.length < 6 || /\s/.test(value)) return false;
  if (/[A-Z]{10}/.test(value)) return true;
  return !/^([a-z]{1,13}([-_.]|$)){1,4}$|^[\d.:-]{1,13}$/i.test(value) || (value.match(/[a-z][A-Z]/g) ?? []).length > 2;
}

const isNoFlag = (value: Value): boolean => typeof value !== "boolean";
/** A password of digits has at least four. */
const isNoCount = (value: Value): boolean =>
  isNoFlag(value) && !(typeof value !== "object" && /^\d{0,3}$/.test(String(value)));

const ANYTHING: KeyRule = { isSecret: () => true, isCertain: true, isUsersOwn: true };
const BUT_FLAGS: KeyRule = { isSecret: isNoFlag, isCertain: true };
const BUT_COUNTS: KeyRule = { isSecret: isNoCount };
const GENERATED: KeyRule = { isSecret: looksGenerated };
const ALL_GENERATED: KeyRule = { isSecret: looksGenerated, reachesInside: true };
/** `PWD` is also a folder. */
const BUT_PATHS: KeyRule = {
  isSecret: (value) => isNoCount(value) && !(typeof value === "string" && /^(\/|\w:\\)/.test(value)),
};

/** Other names for what a default key stands for. They are tried on a key's words, with spaces between. */
const KIN: Readonly<Record<string, readonly (readonly [RegExp, KeyRule])[]>> = {
  "*password": [
    [/(pass ?(wd|phrase|code)|\b(cvv|cvc)( 2)?)$/, BUT_FLAGS],
    [
      /(\b(pwd|pw)|(^|\b(db|database|smtp|mail|email|user|admin|root|auth|proxy|redis|mysql|pg|mongo|ftp|new|old) ?)pass)$/,
      BUT_PATHS,
    ],
    [/\bpass$/, GENERATED],
  ],
  passwd: [],
  "*secret": [[/\b(credentials?|creds)$/, ALL_GENERATED]],
  "*token": [[/\b(jwt|bearer|sig|signature)$/, GENERATED]],
  "*apikey": [[/\b(access|account|auth|license|subscription|app|application|service role) ?key$/, GENERATED]],
  "*privatekey": [[/\b(secret|signing|encryption|master|priv|ssh) ?key$/, BUT_FLAGS]],
  "*authorization": [[/\b(auth|authentication)( header)?$/, GENERATED]],
  "*cookie": [],
};

/** These have everyday meanings too, so within a longer key they count only if the value looks the part. */
const AMBIGUOUS = /^\*(token|cookie|authorization)$/;
const HOLDING = /^(value|string|str|header|raw|key|hash|\d+)$/;

interface Entry {
  readonly folded: string;
  readonly pattern: RegExp;
}

function entryOf(key: string): Entry {
  const parts = key.match(/[^-_ ]/g) ?? [];
  // Only the end of a key needs looking at for a leading `*`.
  const sources = parts.map((part, at) => (part !== "*" ? (at ? "" : "^") + literal(part) : at ? ".{0,64}" : ""));
  return { folded: parts.join("").toLowerCase(), pattern: new RegExp(`${sources.join("")}$`, "i") };
}

/** The source of a pattern that looks behind for the key, with or without joints between its letters. */
function endingOf(key: string): string {
  const parts = key.replace(/^\*/, "").match(/[^-_ ]/g) ?? [];
  const source = parts.map((part) => (part === "*" ? "[\\w.-]{0,64}" : literal(part))).join("[-_ ]?");
  return key.startsWith("*") ? source : `(?<![\\w-])${source}`;
}

/** Knows which keys name secrets, by their words and whatever their spelling. */
export class SecretKeys {
  /** That a key in text may have. */
  readonly mostWords: number;
  readonly #entries: readonly Entry[];
  readonly #ending: RegExp;
  readonly #known = new Map<string, KeyRule | null>();

  constructor(keys: readonly string[]) {
    this.#entries = keys.map(entryOf);
    this.#ending = new RegExp(`(?<=(${keys.map(endingOf).join("|")}))`, "iy");
    this.mostWords = Math.max(2, ...keys.map((key) => key.match(WORDS)?.length ?? 0));
  }

  ruleFor(key: string): KeyRule | undefined {
    if (key.length > LONGEST_KEY) key = key.slice(-LONGEST_KEY);
    let rule = this.#known.get(key);
    if (rule === undefined) {
      if (this.#known.size >= MAX_REMEMBERED) this.#known.clear();
      this.#known.set(key, (rule = this.#find(key) ?? null));
    }
    return rule ?? undefined;
  }

  /** For a listed key that ends at `end`, whatever characters it has and whatever comes before it. */
  ruleEndingAt(text: string, end: number): KeyRule | undefined {
    this.#ending.lastIndex = end;
    const key = this.#ending.exec(text)?.[1];
    return key ? this.ruleFor(key) : undefined;
  }

  /** Whether words with spaces between name a secret together, as "API key" does and "token for" does not. */
  isOneKey(words: string): boolean {
    return / key$/i.test(words) || this.#entries.some(({ pattern }) => pattern.test(words.replace(/[-_ ]/g, "")));
  }

  #find(key: string): KeyRule | undefined {
    const bare = key.replace(/[-_ ]/g, "");
    const whole = this.#entries.filter(({ pattern }) => pattern.test(bare));
    if (whole.length) return whole.every(({ folded }) => Object.hasOwn(KIN, folded)) ? BUT_FLAGS : ANYTHING;
    const words = (key.match(WORDS) ?? []).map((word) => word.toLowerCase());
    if (DESCRIBING.test(words.at(-1) ?? "")) return undefined;
    const rules = this.#entries.flatMap((entry) => ruleByWords(entry, words) ?? []);
    if (rules.length < 2) return rules[0];
    return {
      isSecret: (value) => rules.some((rule) => rule.isSecret(value)),
      reachesInside: rules.includes(ALL_GENERATED),
    };
  }
}

/** For a key that has more after the entry's words, has them in the plural, or has another name for them. */
function ruleByWords({ folded, pattern }: Entry, words: readonly string[]): KeyRule | undefined {
  if (!folded.startsWith("*") && !Object.hasOwn(KIN, folded)) return undefined;
  const name = words.join(" ").replace(/ (confirm\w*|\d+)$/, "");
  const kin = Object.hasOwn(KIN, folded) ? KIN[folded]?.find(([names]) => names.test(name)) : undefined;
  if (kin) return kin[1];
  if (pattern.test(words.join("").replace(/s$/, ""))) return folded === "*token" ? ALL_GENERATED : BUT_COUNTS;
  let start = "";
  const end = words.findIndex((word) => pattern.test((start += word)));
  // `*id` is not what `paidAmount` has.
  const isWholeWords = words.some((_, at) => `*${words.slice(at, end + 1).join("")}` === folded);
  if (end < 0 || !(isWholeWords || Object.hasOwn(KIN, folded))) return undefined;
  if (/^(access|refresh|auth|bearer|session|api)$/.test(words[end - 1] ?? "")) return BUT_COUNTS;
  return AMBIGUOUS.test(folded) && !words.slice(end + 1).every((word) => HOLDING.test(word)) ? GENERATED : BUT_COUNTS;
}
