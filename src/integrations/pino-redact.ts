// Pino's `redact`. It works on a value's copy, so the caller's objects do not change, and a path also reaches what
// logferry records and JSON does not, such as the entries of a Map.
import { snapshot } from "../api/values/snapshot.js";
import { isErrorRecord, type Value } from "../api/values/value.js";
import { isError } from "../api/values/value-kinds.js";
import { parsePath, type Path } from "./pino-paths.js";

/** The paths of the values to hide, alone or with what to do to them. */
export type Redact =
  | readonly string[]
  | {
      readonly paths: readonly string[];
      /** Stands in a value's place, or gives what does. The default is `[Redacted]`. */
      // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in pino, a censor knows its own values' type
      readonly censor?: string | number | boolean | null | ((value: any, path: string[]) => unknown);
      /** With true, the key is left out too. */
      readonly remove?: boolean;
    };

type Members = Record<string, unknown>;

const CENSORED = "[Redacted]";
/** What pino's standard serializer calls an error's parts, and what logferry does. */
const ERROR_PARTS = new Map([
  ["type", "name"],
  ["aggregateErrors", "errors"],
]);

const isObject = (value: unknown): value is Members => typeof value === "object" && value !== null;
const isPair = (item: unknown): item is [unknown, unknown] => Array.isArray(item) && item.length === 2;

/** Reads no getter, which the copy has run already. */
const memberOf = (given: unknown, key: string): unknown =>
  isObject(given) ? Object.getOwnPropertyDescriptor(given, key)?.value : undefined;

function valuesAt(given: unknown, [step, ...rest]: Path): unknown[] {
  if (step === undefined) return [given];
  const keys = step === "*" && isObject(given) ? Object.keys(given) : [step];
  return keys.flatMap((key) => valuesAt(memberOf(given, key), rest));
}

/** One path's way through one value. */
interface Walk {
  /** The value as the caller gave it. */
  readonly given: unknown;
  /** The keys that led here. */
  readonly trail: string[];
}

/** Hides what one logger's `redact` names. */
export class Redaction {
  readonly #paths: readonly Path[];
  readonly #censor: unknown;
  /** Counts the values that were hidden, which tells whether a copy has changed. */
  #hidden = 0;

  constructor(redact: Redact) {
    const options = (Array.isArray(redact) ? { paths: redact } : redact) as Exclude<Redact, readonly string[]>;
    const { paths, censor = CENSORED, remove } = options;
    if (!Array.isArray(paths))
      throw new TypeError("logferry: redact must be a list of paths, or an object with such a list as its `paths`");
    // The longest go first, so that a censor which keeps a part of an object cannot keep what another path names.
    this.#paths = paths.map(parsePath).sort((a, b) => b.length - a.length);
    this.#censor = remove ? undefined : censor;
  }

  /** Whether a path names something inside the member `inner` of the field `key`. */
  reachesInto(key: string, inner: string): boolean {
    return this.#pathsFrom(key).some((path) => path.length > 2 && path[1] === inner);
  }

  /** A field's or a binding's value. Undefined if it is removed. */
  field(key: string, value: unknown): unknown {
    const paths = this.#pathsFrom(key);
    const inner = paths.flatMap((path) => (path.length > 1 ? [path.slice(1)] : []));
    const copy = this.#inside(value, inner, [key]);
    return inner.length < paths.length && value !== undefined ? this.#censored(copy, [key]) : copy;
  }

  /** An argument for the text, where the paths begin at its own keys. */
  argument(value: unknown): unknown {
    return this.#inside(value, this.#paths, []);
  }

  #pathsFrom(key: string): Path[] {
    return this.#paths.filter(([first]) => first === key || first === "*");
  }

  #inside(given: unknown, paths: readonly Path[], trail: string[]): unknown {
    if (!paths.length || !isObject(given)) return given;
    const before = this.#hidden;
    const copy = snapshot(given);
    for (const path of paths) this.#hide(copy, path, { given, trail });
    if (!isError(given) || !isObject(copy)) return isObject(copy) ? copy : given;
    // A console can map the stack only of the caller's own Error.
    return this.#hidden === before ? given : Object.assign(Object.create(Error.prototype) as Error, copy);
  }

  #hide(copy: unknown, path: Path, { given, trail }: Walk): void {
    if (!isObject(copy)) return;
    const [step, ...rest] = path as [string, ...string[]];
    const visit = (holder: Members, key: string, name = key, left: Path = rest): void => {
      const walk = { given: memberOf(given, name), trail: [...trail, name] };
      if (left.length) this.#hide(holder[key], left, walk);
      else this.#replace(holder, key, walk);
    };
    const key = (isErrorRecord(copy as Value) && !Object.hasOwn(copy, step) && ERROR_PARTS.get(step)) || step;
    if (step === "*") for (const one of Object.keys(copy)) visit(copy, one);
    else if (Array.isArray(copy) && !Array.isArray(given) && copy.every(isPair) && !/^\d+$/.test(step)) {
      // Headers or a query that repeat a key are copied as pairs.
      for (const pair of copy as unknown[][]) if (pair[0] === step) visit(pair as never, "1", step);
    } else if (Object.prototype.propertyIsEnumerable.call(copy, key)) visit(copy, key);
    else if (isObject(given) && "toJSON" in given) {
      // A model's `toJSON` may show the value under another path.
      const values = valuesAt(given, path);
      for (const one of Object.keys(copy))
        if (copy[one] !== undefined && values.includes(copy[one])) visit(copy, one, one, []);
    }
  }

  #replace(holder: Members, key: string, { given, trail }: Walk): void {
    const value = holder[key];
    // A censor gets a Date as a Date, but an object only as its copy, which other paths have been through.
    const censored = this.#censored(isObject(value) ? value : (given ?? value), trail);
    // An error's stack repeats its message.
    if (key === "message" && value && typeof value === "string" && typeof holder.stack === "string")
      holder.stack = holder.stack.replaceAll(value, () => (typeof censored === "string" ? censored : ""));
    // A later path may change it, so it must not be an object of the censor's.
    if (censored !== undefined || Array.isArray(holder)) holder[key] = snapshot(censored);
    else Reflect.deleteProperty(holder, key);
  }

  #censored(value: unknown, path: string[]): unknown {
    this.#hidden++;
    if (typeof this.#censor !== "function") return this.#censor;
    try {
      return (this.#censor as (value: unknown, path: string[]) => unknown)(value, path);
    } catch {
      return CENSORED;
    }
  }
}
