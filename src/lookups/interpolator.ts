import { attempt } from "../core/safety/attempt.js";
import type { LogEvent } from "../core/events/log-event.js";
import type { Lookup, Trust } from "../plugins/categories.js";
import type { Template } from "../plugins/configuration-access.js";
import { mark, reveal, trustIn } from "../plugins/marked-text.js";
import { MAX_LOOKUP_DEPTH, parseLookups, type Part, type Reference } from "./parse-lookups.js";

/** For one piece of text. */
const MAX_REFERENCES = 2000;
const MAX_LENGTH = 1_000_000;

/** Where the references in a text get their values. */
export interface LookupSources {
  lookup(prefix: string): Lookup | undefined;
  /** A `<Property>`, as it was written. */
  property?(name: string): string | undefined;
  /** Told of a reference that has no value and no fallback, with its prefix if it has one. */
  unresolved?(name: string, prefix: string | undefined): void;
}

function leastTrusted(one: Trust, other: Trust): Trust {
  return one === "visitor" || other === "configuration" ? one : other;
}

/** Replaces the references in one piece of text. */
class Expansion {
  /** The references whose values are being read. */
  readonly #reading: string[] = [];
  #references = 0;
  #length = 0;

  constructor(
    readonly sources: LookupSources,
    readonly event: LogEvent | undefined,
    /** Whether this is the last pass over the text, so that nothing can be left for later. */
    readonly isFinal: boolean,
  ) {}

  join(parts: readonly Part[], isResult = false): string {
    return parts.map((part) => (typeof part === "string" ? this.#spend(part) : this.#resolve(part, isResult))).join("");
  }

  #spend(text: string): string {
    this.#length += text.length;
    if (this.#length > MAX_LENGTH) throw new Error(`its lookups come to more than ${MAX_LENGTH} characters`);
    return text;
  }

  #resolve(reference: Reference, isResult: boolean): string {
    if (++this.#references > MAX_REFERENCES) throw new Error(`it needs more than ${MAX_REFERENCES} lookups`);
    const name = this.join(reference.name);
    // The prefix is found before marked text is revealed, so that such text cannot choose a lookup.
    const colon = name.indexOf(":");
    const prefix = colon < 0 ? undefined : name.slice(0, colon).trim();
    const key = reveal(name.slice(colon + 1));
    const keyTrust = trustIn(name);
    const found = prefix === undefined ? undefined : this.#lookUp(prefix, key);
    // A property named `x` may be `${sys:x:-default}`, which must not come back to it.
    const isOwnDefault = prefix && reference.fallback && this.#reading.includes(key);
    let value = found?.value ?? (isOwnDefault ? undefined : this.sources.property?.(key));
    if (value === undefined) {
      if (reference.fallback) return this.join(reference.fallback, isResult);
      this.sources.unresolved?.(reveal(name), prefix);
      return this.#spend(`\${${name}}`);
    }
    let trust = found?.trust ?? "configuration";
    if (!found) {
      value = this.#read(key, value);
      if (keyTrust === "configuration") return value;
      trust = leastTrusted(trustIn(value), keyTrust);
      value = reveal(value);
    } else {
      trust = leastTrusted(trust, keyTrust);
      if (trust === "configuration") return this.#read(name, value);
    }
    // A value that goes straight into the final result meets no parser, and needs no mark.
    return isResult && trustIn(value) === "configuration" ? value : mark(this.#spend(value), trust);
  }

  #lookUp(prefix: string, key: string): { value: string; trust: Trust } | undefined {
    const lookup = this.sources.lookup(prefix);
    return attempt(`The lookup ${prefix}`, () => {
      const value = lookup?.lookup(key, this.event) as string | number | null | undefined;
      if (value === undefined || value === null) return undefined;
      const trust = typeof lookup?.trust === "function" ? lookup.trust(key) : lookup?.trust;
      return { value: String(value), trust: trust ?? "visitor" };
    });
  }

  #read(name: string, value: string): string {
    // A function of its key, such as `upper`, may hand back a reference that had no value.
    if (!value.includes("${") || name.includes("${")) return this.#spend(value);
    if (this.#reading.includes(name)) {
      const circle = [...this.#reading.slice(this.#reading.indexOf(name)), name].map((step) => reveal(step));
      throw new Error(`a lookup refers to itself: ${circle.join(" → ")}. Give one of them a value of its own`);
    }
    if (this.#reading.push(name) > MAX_LOOKUP_DEPTH) throw new Error(`lookups lead more than ${MAX_LOOKUP_DEPTH} deep`);
    const text = this.join(parseLookups(this.isFinal ? value.replaceAll("$${", () => "${") : value));
    this.#reading.pop();
    return text;
  }
}

/** Runs the lookups of configuration text. The result has marks, and `$${…}` has become `${…}`. Throws on a limit. */
export function interpolate(text: string, sources: LookupSources, event?: LogEvent): string {
  return text.includes("${") ? new Expansion(sources, event, false).join(parseLookups(text)) : text;
}

/** Prepares text whose lookups run for each event. */
export function compileTemplate(text: string, sources: LookupSources): Template {
  const plain = reveal(text);
  if (!text.includes("${")) return () => plain;
  const parts = parseLookups(text);
  // The text may be a header's, so a warning does not quote it.
  return (event) =>
    attempt("A lookup for an event", () => reveal(new Expansion(sources, event, true).join(parts, true))) ?? plain;
}
