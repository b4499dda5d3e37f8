import { numberText } from "./number-text.js";

/** A logged value as it was at the call: plain data that JSON can hold and that nothing changes later. */
export type Value = string | number | boolean | null | undefined | readonly Value[] | Values;

/** Named values, as they were at the call. */
export interface Values {
  readonly [key: string]: Value;
}

/** Named values, as callers pass them. */
export type Data = Readonly<Record<string, unknown>>;

/** An error as it was at the call, with its own properties. */
export interface ErrorRecord extends Values {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly cause?: Value;
  /** An AggregateError's members. */
  readonly errors?: Value;
}

export const NO_VALUES: Values = Object.freeze({});

/** Reads an entry by a user's key, which may be `constructor` or the like. */
export function entryOf<T>(entries: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return entries && Object.hasOwn(entries, key) ? entries[key] : undefined;
}

export function isErrorRecord(value: Value): value is ErrorRecord {
  const record = value as Values | null | undefined;
  return typeof record?.name === "string" && typeof record.message === "string" && "stack" in record;
}

export function errorHeading({ name, message }: ErrorRecord): string {
  return message ? `${name}: ${message}` : name;
}

/** A value as it reads inside a message: `[1, 2]`, `{a=1, b=x}`. */
export function valueToText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberText(value);
  if (typeof value !== "object" || !value) return String(value);
  if (Array.isArray(value)) return `[${value.map(valueToText).join(", ")}]`;
  if (isErrorRecord(value)) return errorHeading(value);
  const entries = Object.entries(value as Values).map(([key, entry]) => `${key}=${valueToText(entry)}`);
  return `{${entries.join(", ")}}`;
}

/** Named values as a MapMessage reads: `key="value"` pairs, sorted by key. */
export function pairsToText(values: Values): string {
  return Object.keys(values)
    .sort()
    .map((key) => `${key}="${valueToText(values[key])}"`)
    .join(" ");
}

/** The text of an entry, or undefined if there is none. */
export function entryText(entries: Values | undefined, key: string): string | undefined {
  const value = entryOf(entries, key);
  return value === undefined ? value : valueToText(value);
}
