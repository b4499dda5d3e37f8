import { plainStandIn, standIn } from "./host-objects.js";
import { clientErrorParts, withoutCredentials } from "./http-summary.js";
import { reasonOf } from "../status.js";
import type { Value, Values } from "./value.js";
import { isErrorTag, isPlainObject, nameOfError, tagOf } from "./value-kinds.js";
import { cutText, limits } from "./value-limits.js";

const SIZE_OF_AN_ENTRY = 16;
/** Held back from a value for each that follows it, so that a huge one does not cost its neighbours. */
const SIZE_FOR_A_NEIGHBOUR = 1000;
/** A mark in place of less than this would save nothing. */
const SHORTEST_CUT = 40;
/** An error's causes and what `toJSON` gives do not count as depth, so this ends a chain of them. */
const MAX_LINKS = 100;
/** For the properties of an HTTP client's error, which may include a whole body. */
const SIZE_OF_A_SUMMARY = 2500;

interface Walk {
  readonly ancestors: object[];
  sizeLeft: number;
}

function isFinal(value: unknown): value is Value {
  if (typeof value === "string") return isShort(value) && value.length <= limits.current.maxStringLength;
  return typeof value === "boolean" || value === null || value === undefined || Number.isFinite(value);
}

/** Copies any value into plain data. It never throws, and a part that it cannot read or hold leaves a mark. */
export function snapshot(value: unknown): Value {
  return isFinal(value) ? value : copy(value, { ancestors: [], sizeLeft: limits.current.maxSize }, 0);
}

/** Copies named values. */
export function snapshotEntries(data: object): Values {
  try {
    const count = countIfFew(data);
    // Engines clone an object far faster than they can fill one.
    if (count >= 0) return copyInside({ ...data }, data, count);
  } catch {
    // A getter has thrown. Read one by one, the others are kept.
  }
  return copyEntries({}, data, Object.keys(data), { ancestors: [data], sizeLeft: limits.current.maxSize }, 1);
}

const isShort = (text: string): boolean => text.length <= SIZE_FOR_A_NEIGHBOUR;

/** The number of its keys, or -1 if they are too many or too long to be sure of their room. */
function countIfFew(data: object): number {
  const { maxEntries, maxSize } = limits.current;
  let count = 0;
  for (const key in data) {
    if (++count > maxEntries || count * 4 * SIZE_FOR_A_NEIGHBOUR > maxSize || !isShort(key)) return -1;
  }
  return count;
}

/** Replaces the members of `clone` that could still change, or are too large, by their copies. */
function copyInside(clone: Record<string, unknown>, original: object, count: number): Values {
  let walk: Walk | undefined;
  let left = count;
  for (const key in clone) {
    const value = clone[key];
    left--;
    if (isFinal(value) || !Object.hasOwn(clone, key)) continue;
    const other = !walk && plainStandIn(original);
    if (other) return snapshotEntries(other);
    walk ??= { ancestors: [original], sizeLeft: limits.current.maxSize - count * SIZE_FOR_A_NEIGHBOUR };
    clone[key] = copy(value, walk, 1, left);
  }
  return clone as Values;
}

/** Whether a copy of it would be the same, so that one which no one will change again can stand for its copy. */
export function isSmallAndFlat(data: object): data is Values {
  return countIfFew(data) >= 0 && Object.values(data).every(isFinal);
}

/** Copies `holder[key]`, which a getter or a proxy may refuse to give. */
function copyMember(holder: object, key: string, walk: Walk, depth: number, neighbours: number): Value {
  let value: unknown;
  try {
    value = (holder as Record<string, unknown>)[key];
  } catch (thrown) {
    walk.sizeLeft -= SIZE_OF_AN_ENTRY;
    return unreadable(thrown, walk);
  }
  // Most values are small, and far from any limit.
  if (!isFinal(value) || walk.sizeLeft < 4 * SIZE_FOR_A_NEIGHBOUR) return copy(value, walk, depth, neighbours);
  walk.sizeLeft -= SIZE_OF_AN_ENTRY + (typeof value === "string" ? value.length : 0);
  return value;
}

const unreadable = (thrown: unknown, walk: Walk): string => `[Unreadable: ${copyText(reasonOf(thrown), walk)}]`;

function copy(value: unknown, walk: Walk, depth: number, neighbours = 0): Value {
  const { ancestors } = walk;
  const links = ancestors.length;
  const heldBack = Math.max(0, Math.min(walk.sizeLeft >> 1, neighbours * SIZE_FOR_A_NEIGHBOUR));
  walk.sizeLeft -= SIZE_OF_AN_ENTRY + heldBack;
  try {
    return copyValue(value, walk, depth);
  } catch (thrown) {
    return unreadable(thrown, walk);
  } finally {
    while (ancestors.length > links) ancestors.pop();
    walk.sizeLeft += heldBack;
  }
}

function copyValue(value: unknown, walk: Walk, depth: number): Value {
  if (typeof value === "string") return copyText(value, walk);
  if (isFinal(value)) return value;
  if (typeof value === "function") return copyText(`[Function ${value.name}]`, walk);
  if (typeof value !== "object") return copyText((value as number | bigint | symbol).toString(), walk);
  const { ancestors } = walk;
  if (ancestors.includes(value)) return "[Circular]";
  if (ancestors.length > depth + MAX_LINKS) return "[Too deep]";
  ancestors.push(value);
  return copyObject(value, walk, depth);
}

function copyText(text: string, walk: Walk, longest = limits.current.maxStringLength): string {
  const fits = text.length <= longest && text.length <= walk.sizeLeft;
  const kept = fits ? text : cutText(text, Math.min(longest, Math.max(walk.sizeLeft, SHORTEST_CUT)));
  walk.sizeLeft -= kept.length;
  return kept;
}

function copyObject(value: object, walk: Walk, depth: number): Value {
  if (value instanceof Error) return copyError(value, walk, depth);
  const tag = Array.isArray(value) ? "Array" : tagOf(value);
  if (isErrorTag(tag)) return copyError(value as Error, walk, depth);
  const isPlain = tag !== "Array" && isPlainObject(value);
  const isInstance = !isPlain && tag !== "Array";
  // Vue's refs keep their value behind a getter, among the internals of their reactivity.
  if (isInstance && "__v_isRef" in value) return copy((value as { value?: unknown }).value, walk, depth);
  const { toJSON } = value as { toJSON?: unknown };
  let other = isInstance ? standIn(value, tag) : plainStandIn(value);
  other ??= typeof toJSON === "function" ? toJSON.call(value) : value;
  if (other !== value) return copy(other, walk, depth);
  if (depth++ >= limits.current.maxDepth) return "[Too deep]";
  if (Array.isArray(value)) return copyItems(value, walk, depth);
  if (tag !== "Object") {
    if (/^(Set|NodeList|HTMLCollection)$/.test(tag)) return copyItems(value as Iterable<unknown>, walk, depth);
    if (/^(Map|Headers|URLSearchParams|FormData)$/.test(tag))
      return copyPairs(value as Iterable<[unknown, unknown]>, walk, depth);
  }
  const keys = Object.keys(value);
  // An instance that shows no properties, such as a RegExp, can only be known by its text.
  if (!keys.length && !isPlain) return copy((value as { toString(): unknown }).toString(), walk, depth);
  return copyEntries({}, value, keys, walk, depth);
}

const isFull = (copied: number, walk: Walk): boolean => copied >= limits.current.maxEntries || walk.sizeLeft < 0;

function countOf(items: object): number {
  const { length, size } = items as { length?: number; size?: number };
  return Number(length ?? size ?? [...(items as Iterable<unknown>)].length);
}

/** An object if the keys are different strings, or else a list of pairs. */
function copyPairs(pairs: Iterable<[unknown, unknown]>, walk: Walk, depth: number): Value {
  const named = new Map<string, unknown>();
  for (const [key, entry] of pairs) {
    if (typeof key !== "string" || named.has(key)) return copyItems(pairs, walk, depth);
    if (named.set(key, entry).size > limits.current.maxEntries) break;
  }
  return copyEntries({}, Object.fromEntries(named), [...named.keys()], walk, depth, countOf(pairs));
}

function copyItems(items: Iterable<unknown>, walk: Walk, depth: number): Value[] {
  const count = countOf(items);
  const copies: Value[] = [];
  for (const item of items) {
    if (isFull(copies.length, walk)) return [...copies, `[${count - copies.length} more]`];
    copies.push(copy(item, walk, depth, count - copies.length - 1 || 0));
  }
  return copies;
}

function copyEntries(
  target: Record<string, Value>,
  source: object,
  keys: string[],
  walk: Walk,
  depth: number,
  count = keys.length,
): Values {
  let left = count;
  for (const key of keys) {
    if (isFull(count - left, walk)) {
      target["…"] = `[${left} more]`;
      // Listing the keys was work too.
      walk.sizeLeft -= Math.max(0, Math.min(left, walk.sizeLeft));
      break;
    }
    setEntry(target, copyText(key, walk, SIZE_FOR_A_NEIGHBOUR), copyMember(source, key, walk, depth, --left));
  }
  return target;
}

function setEntry(target: Record<string, Value>, key: string, value: Value): void {
  try {
    // Assignment would take this key for the prototype.
    if (key !== "__proto__") return void (target[key] = value);
  } catch {
    // Where Object.prototype is frozen, its keys cannot be assigned to any object.
  }
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

const ERROR_PARTS = ["name", "message", "stack", "cause", "errors", "error", "suppressed"];
const asText = (value: Value): string => (typeof value === "string" ? value : JSON.stringify(value));

/** Wherever a string could stand, and however many properties it has, an error keeps what makes it one. */
function copyError(error: Error, walk: Walk, depth: number): Value {
  if (depth > limits.current.maxDepth) return "[Too deep]";
  const part = (key: keyof Error): Value => copyMember(error, key, walk, key === "cause" ? depth : depth + 1, 1);
  const name = nameOfError(error, asText(part("name") ?? "Error"));
  const message = asText(part("message") ?? "");
  const stack = part("stack");
  const record: Record<string, Value> = { name, message, stack: typeof stack === "string" ? stack : undefined };
  if ("cause" in error) record.cause = walk.sizeLeft > 0 ? part("cause") : "[1 more]";
  const keys = Object.keys(error).filter((key) => !ERROR_PARTS.includes(key));
  // These are seldom enumerable.
  if ("suppressed" in error) keys.unshift("suppressed");
  if ("error" in error) keys.unshift("error");
  if ("errors" in error) keys.unshift("errors");
  const parts = clientErrorParts(error, keys);
  if (!parts) return copyEntries(record, error, keys, walk, depth + 1);
  record.message = withoutCredentials(message);
  record.stack &&= withoutCredentials(record.stack as string);
  const sizeLeft = Math.min(walk.sizeLeft, SIZE_OF_A_SUMMARY);
  walk.sizeLeft -= sizeLeft;
  return copyEntries(record, parts, Object.keys(parts), { ...walk, sizeLeft }, depth + 1);
}
