import { isErrorRecord, type Value, type Values, valueToText } from "../../api/values/value.js";
import { assignmentFinder } from "./assignment-finder.js";
import { anyOf, type Finder, finderOf, literal } from "./finder.js";
import { Findings } from "./findings.js";
import type { Marks } from "./marks.js";
import { listedValueFinder, withoutQueryValues } from "./query-values.js";
import { type KeyRule, NAME_IN_A_LIST, SecretKeys } from "./secret-keys.js";

/** What a RedactionPolicy hides, and what it writes instead. */
export interface Rules {
  readonly keys: readonly string[];
  readonly paths: readonly string[];
  readonly regex?: RegExp;
  readonly patterns: readonly Finder[];
  readonly marks: Marks;
}

/** Joins the keys of a path. Unlike a dot, it is not found in keys. */
export const STEP = "\0";
/** Sixteen hex digits may all be decimal ones, and pass for a card's. */
const TRACING_KEY = /(span|trace|parent)[-_.]?id$/i;
/** No ready pattern finds anything in a number below this. */
const LEAST_CARD = 1e12;
const MAX_REMEMBERED = 2000;
const LONGEST_REMEMBERED = 100;

function pathSource(path: string): string {
  const wildcards: Record<string, string> = { "**.": "(?:[^]*\\0)?", "*": "[^\\0]*", ".": "[.\\0]" };
  // A field that a later one displaces is in `extra`.
  return path
    .replace(/\*\*\.|\W/g, (part) => wildcards[part] ?? literal(part))
    .replace(/^fields/, "(?:fields|extra\\0\\d+)");
}

/** The name that an item of a list is the value of: in a pair, in Node's `rawHeaders`, or in a command line. */
function nameBefore(list: readonly Value[], at: number, path: string): string {
  const name = list[at - 1];
  if (typeof name !== "string") return "";
  const isPaired = at % 2 > 0 && list.length % 2 === 0;
  const isName = list.length === 2 || /(headers|trailers)$/i.test(path) || NAME_IN_A_LIST.test(name);
  return (isPaired && isName) || /^-[\w-]+$/.test(name) ? name : "";
}

/** Makes copies of text and values without their secrets. A value that has none is given back as it is. */
export class Redactor {
  readonly #keys: SecretKeys;
  readonly #path?: RegExp;
  readonly #finders: readonly Finder[];
  /** The hints of all the finders. */
  readonly #hint: RegExp;
  /** Keys and templates that have nothing to hide in their own text. */
  readonly #harmless = new Set<string>();

  constructor(readonly rules: Rules) {
    const { keys, paths, regex, patterns } = rules;
    this.#keys = new SecretKeys(keys);
    if (paths.length) this.#path = new RegExp(`^(?:${paths.map(pathSource).join("|")})$`);
    // A key counts in text too, as in a URL's query or in JSON.
    const standard = [listedValueFinder, assignmentFinder(this.#keys), ...patterns];
    this.#hint = new RegExp(anyOf(...standard.map(({ hint }) => hint)), "i");
    if (regex) standard.splice(2, 0, finderOf(/^/, regex));
    this.#finders = standard.map(({ hint, find }) => ({ hint: new RegExp(hint, "i"), find }));
  }

  /** False for most text, and quick to say so. */
  mayFindIn(text: string): boolean {
    return this.#hint.test(text) || !!this.rules.regex?.test(text);
  }

  find(findings: Findings): Findings {
    for (const { hint, find } of this.#finders) if (hint.test(findings.text)) find(findings);
    return findings;
  }

  text(text: string): string {
    return this.mayFindIn(text) ? this.find(new Findings(text, this.rules.marks)).redacted : text;
  }

  /** The path of a member. With no paths to match, only its last key is of use. */
  pathTo(path: string, key: string | number): string {
    return this.#path ? path + STEP + String(key) : String(key);
  }

  /** `outer` is the rule of a key further out that holds for this value too. */
  value(value: Value, path: string, key = "", outer?: KeyRule): Value {
    if (value === undefined) return value;
    const own = key ? this.#keys.ruleFor(key) : undefined;
    if (own?.isSecret(value) || outer?.isSecret(value) || this.#path?.test(path))
      return this.rules.marks.of(valueToText(value));
    if (typeof value !== "object" || !value) {
      if (typeof value !== "string" && !this.rules.regex && Math.abs(Number(value)) < LEAST_CARD) return value;
      const given = String(value);
      const text = this.text(given);
      return text === given || (TRACING_KEY.test(key) && /^\d{16}$/.test(given)) ? value : text;
    }
    const inner = own?.reachesInside ? own : outer;
    if (!Array.isArray(value)) return this.entries(value as Values, path, inner);
    const items = value.map((item: Value, at) =>
      this.value(item, this.pathTo(path, at), nameBefore(value as Value[], at, path), inner ?? own),
    );
    return items.every((item, at) => item === value[at]) ? (value as Value[]) : items;
  }

  entries(values: Values, path: string, outer?: KeyRule): Values {
    if (isErrorRecord(values)) values = withoutQueryValues(values, this.rules.marks.mask);
    const keys = Object.keys(values);
    // A console would show what a symbol holds, so a copy leaves that out.
    let copy: [string, Value][] | undefined = Object.getOwnPropertySymbols(values).length ? [] : undefined;
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at] as string;
      const entry = values[key];
      const name = this.recurringText(key);
      const value = this.value(entry, this.pathTo(path, key), this.#meaningOf(key, values), outer);
      if (name !== key || value !== entry) copy ??= Object.entries(values).slice(0, at);
      // The number keeps two hidden keys apart.
      copy?.push([name === key ? key : `${name} ${at}`, value]);
    }
    return copy ? Object.fromEntries(copy) : values;
  }

  /** The key `value` stands for the name beside it, as in a HAR file or a container's environment. */
  #meaningOf(key: string, values: Values): string {
    if (key.length !== 5 || key.toLowerCase() !== "value" || this.#keys.ruleFor(key)) return key;
    const label = values.name ?? values.key ?? values.Name ?? values.Key;
    return typeof label === "string" ? label : key;
  }

  /** As `text`, for a key or a template. The same ones come again and again, so the harmless are remembered. */
  recurringText(given: string): string {
    if (this.#harmless.has(given)) return given;
    const text = this.text(given);
    if (this.#harmless.size >= MAX_REMEMBERED) this.#harmless.clear();
    if (text === given && text.length <= LONGEST_REMEMBERED) this.#harmless.add(text);
    return text;
  }
}
