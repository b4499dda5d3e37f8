type Method = (...args: never[]) => unknown;

/**
 * Puts `around` between a method and its callers. Returns a function that takes it away again. If someone has wrapped the
 * method since, their wrapper must stay, so ours then only passes calls on.
 */
export function wrap<Args extends unknown[]>(
  object: object | undefined,
  name: string,
  around: (call: (...args: Args) => unknown, self: never, args: Args) => unknown,
): () => void {
  while (object && !Object.hasOwn(object, name)) object = Object.getPrototypeOf(object) as object | undefined;
  const holder = object as Record<string, Method | undefined> | null | undefined;
  const original = holder?.[name];
  if (!holder || typeof original !== "function") return () => undefined;
  let isActive = true;
  // A proxy keeps the name, the length, and whatever another library has hung on the function.
  const wrapper = new Proxy(original, {
    apply(target, self: never, args: Args) {
      const call = (...given: Args): unknown => Reflect.apply(target, self, given);
      return isActive ? around(call, self, args) : call(...args);
    },
    get: (target, key): unknown => (key === "toString" ? () => target.toString() : Reflect.get(target, key)),
  });
  Reflect.set(holder, name, wrapper);
  return () => {
    isActive = false;
    if (holder[name] === wrapper) Reflect.set(holder, name, original);
  };
}
