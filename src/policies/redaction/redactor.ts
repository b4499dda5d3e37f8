import { isErrorRecord, type Value, type Values } from "../../api/values/value.js";
import { hideAssignments, isAssigned } from "./assignments.js";
import { hideListedValues, withoutQueryValues } from "./query-values.js";
import { literal, type Scrub } from "./scrub.js";
import { type KeyRule, NAME_IN_A_LIST, SecretKeys } from "./secret-keys.js";

/** What a RedactionPolicy hides, and what it writes instead. */
export interface Rules {
  readonly keys: readonly string[];
  readonly paths: readonly string[];
  readonly scrub: Scrub;
  readonly replacement: string;
}

/** Joins the keys of a path. Unlike a dot, it is not found in keys. */
export const STEP = "\0";
/** Sixteen hex digits may all be decimal ones, and pass for a card's. */
const TRACING_KEY = /(span|trace|parent)[-_.]?id$/i;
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

/** Makes copies of text and values without their secrets. */
export class Redactor {
  readonly #keys: SecretKeys;
  readonly #path?: RegExp;
  /** Keys that have nothing to hide in their own text. */
  readonly #harmless = new Set<string>();

  constructor(readonly rules: Rules) {
    this.#keys = new SecretKeys(rules.keys);
    if (rules.paths.length) this.#path = new RegExp(`^(?:${rules.paths.map(pathSource).join("|")})$`);
  }

  /** A key counts in text too, as in a URL's query or in JSON. */
  text(text: string): string {
    const { replacement, scrub } = this.rules;
    return scrub(hideAssignments(hideListedValues(text, replacement), this.#keys, replacement), replacement);
  }

  /** Hides all of an argument that follows a key, where `text` would stop at its first space. */
  argument(message: string, argument: string): string {
    if (!argument || !/[=:]/.test(message)) return message;
    return message.replaceAll(argument, (found, at: number) =>
      isAssigned(message, at, this.#keys) ? this.rules.replacement : found,
    );
  }

  /** `outer` is the rule of a key further out that holds for this value too. */
  value(value: Value, path: string, key = "", outer?: KeyRule): Value {
    if (value === undefined) return value;
    const own = key ? this.#keys.ruleFor(key) : undefined;
    if (own?.isSecret(value) || outer?.isSecret(value) || this.#path?.test(path)) return this.rules.replacement;
    if (typeof value !== "object" || !value) {
      const given = String(value);
      const text = this.text(given);
      return text === given || (TRACING_KEY.test(key) && /^\d{16}$/.test(given)) ? value : text;
    }
    const inner = own?.reachesInside ? own : outer;
    if (!Array.isArray(value)) return this.entries(value as Values, path, inner);
    return value.map((item: Value, at) =>
      this.value(item, path + STEP + String(at), nameBefore(value as Value[], at, path), inner ?? own),
    );
  }

  entries(values: Values, path: string, outer?: KeyRule): Values {
    if (isErrorRecord(values)) values = withoutQueryValues(values, this.rules.replacement);
    // As in a HAR file, or a container's environment.
    const label = values.name ?? values.key ?? values.Name ?? values.Key;
    return Object.fromEntries(
      Object.entries(values).map(([key, entry], at) => {
        const meaning = typeof label === "string" && /^value$/i.test(key) && !this.#keys.ruleFor(key) ? label : key;
        return [this.#keyText(key, at), this.value(entry, path + STEP + key, meaning, outer)];
      }),
    );
  }

  #keyText(key: string, at: number): string {
    if (this.#harmless.has(key)) return key;
    const text = this.text(key);
    // The number keeps two hidden keys apart.
    if (text !== key) return `${text} ${at}`;
    if (this.#harmless.size >= MAX_REMEMBERED) this.#harmless.clear();
    if (key.length <= LONGEST_REMEMBERED) this.#harmless.add(key);
    return key;
  }
}
