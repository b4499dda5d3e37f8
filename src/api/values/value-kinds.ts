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

/** A subclass that sets no name inherits a built-in one. A minified class's name would say less than that. */
export function nameOfError(error: Error, name: string): string {
  const className = (error.constructor as { name?: string } | undefined)?.name ?? "";
  const isInherited =
    className !== name &&
    /^(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(name) &&
    !Object.hasOwn(error, "name");
  return isInherited && className.length > 2 && !/^(Error|Object|DOMException)$/.test(className) ? className : name;
}

/** Recognises object literals from other realms too. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}
