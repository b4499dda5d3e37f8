import { snapshot } from "../../api/values/snapshot.js";
import type { Value } from "../../api/values/value.js";

export type Json = Readonly<Record<string, unknown>>;

export const MAX_DEPTH = 32;

export const isObject = (value: unknown): value is Json =>
  typeof value === "object" && !!value && !Array.isArray(value);
export const listOf = (value: unknown): unknown[] | undefined => (Array.isArray(value) ? value : undefined);

function isOrdinary(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || !value) return typeof value !== "number" || Number.isFinite(value);
  if (depth > MAX_DEPTH) return false;
  for (const key in value) if (!isOrdinary((value as Json)[key], depth + 1)) return false;
  return true;
}

/** Parsed JSON needs no copy, unless it is too deep for a layout or has a number that JSON cannot write. */
export const valueOf = (value: unknown): Value => (isOrdinary(value, 0) ? (value as Value) : snapshot(value));
