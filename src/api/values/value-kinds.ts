export function tagOf(value: unknown): string {
  const text = Object.prototype.toString.call(value);
  // The commonest is spared a new string.
  return text === "[object Object]" ? "Object" : text.slice(8, -1);
}

export const isErrorTag = (tag: string): boolean => tag === "Error" || tag === "DOMException";

/** Recognises errors from other realms too. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || isErrorTag(tagOf(value));
}

/** Recognises object literals from other realms too. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}
