import type { Value, Values } from "../../api/values/value.js";
import type { Scrub } from "./ready-patterns.js";

/** What a RedactionPolicy hides, and what it writes instead. */
export interface Rules {
  readonly keys: readonly string[];
  readonly paths: readonly string[];
  readonly scrubbers: readonly Scrub[];
  readonly replacement: string;
}

/** Joins the keys of a path. Unlike a dot, it is not found in keys. */
const STEP = "\0";
const LONGEST_KEY = 100;
/** A quoted value, or one that ends with its word. A header's value may begin with its scheme. */
const VALUE = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?|'[^']*'?|(?:Bearer |Basic )?[^\s&,;"'}]+`;

const literal = (character: string): string => character.replace(/[^\p{L}\d]/u, "\\$&");
const anyOf = (sources: string[]): string => `(?:${sources.join("|") || "(?!)"})`;

/** `*apiKey` also finds `X-API-Key` and `api_key`. */
function keySource(key: string): string {
  return (key.match(/[^-_ ]/g) ?? []).map((part) => (part === "*" ? "[\\w.-]{0,64}" : literal(part))).join("[-_ ]?");
}

function pathSource(path: string): string {
  const wildcards: Record<string, string> = { "**.": "(?:[^]*\\0)?", "*": "[^\\0]*", ".": "[.\\0]" };
  return path.replace(/\*\*\.|\W/g, (part) => wildcards[part] ?? literal(part));
}

/** Makes copies of text and values without their secrets. */
export class Redactor {
  readonly #key: RegExp;
  readonly #path: RegExp;
  readonly #assignment: RegExp;
  readonly #endsInKey: RegExp;

  constructor(readonly rules: Rules) {
    const keys = anyOf(rules.keys.map(keySource));
    this.#key = new RegExp(`^[-_]*${keys}$`, "i");
    this.#path = new RegExp(`^${anyOf(rules.paths.map(pathSource))}$`);
    const start = `(?<![\\w-])(${keys}["']? ?[=:] ?)`;
    this.#assignment = new RegExp(`${start}(?!\\{\\})(${VALUE})`, "gi");
    this.#endsInKey = new RegExp(`${start}$`, "i");
  }

  /** A key counts in text too, as in a URL's query or in JSON. */
  text(text: string): string {
    const { replacement, scrubbers } = this.rules;
    const assigned = text.replace(this.#assignment, (found, start: string, value: string, at: number) => {
      const quote = /^["']?/.exec(value)?.[0] ?? "";
      return text.startsWith(replacement, at + start.length) && replacement.startsWith(value)
        ? found
        : start + quote + replacement + quote;
    });
    return scrubbers.reduce((rest, scrub) => scrub(rest, replacement), assigned);
  }

  /** Hides all of an argument that follows a key, where `text` would stop at its first space. */
  argument(message: string, argument: string): string {
    if (!argument) return message;
    return message.replaceAll(argument, (found, at: number) =>
      this.#endsInKey.test(message.slice(Math.max(0, at - LONGEST_KEY), at)) ? this.rules.replacement : found,
    );
  }

  value(value: Value, path: string, key = ""): Value {
    if (value === undefined) return value;
    if (this.#key.test(key) || this.#path.test(path)) return this.rules.replacement;
    if (typeof value !== "object" || !value) {
      const text = this.text(String(value));
      return text === String(value) ? value : text;
    }
    if (!Array.isArray(value)) return this.entries(value as Values, path);
    // Maps and headers that no object can stand for are copied as pairs.
    const name: unknown = value.length === 2 && value[0];
    return value.map((item: Value, at) =>
      this.value(item, path + STEP + String(at), at && typeof name === "string" ? name : ""),
    );
  }

  entries(values: Values, path: string): Values {
    return Object.fromEntries(
      Object.entries(values).map(([key, entry], at) => {
        const name = this.text(key);
        // The number keeps two hidden keys apart.
        return [name === key ? key : `${name} ${at}`, this.value(entry, path + STEP + key, key)];
      }),
    );
  }
}
