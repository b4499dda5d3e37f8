// Consoles that print text show two or four levels of a value. Each asks this hook first.
const HOOK = Symbol.for("nodejs.util.inspect.custom");
const NO_LIMITS = { depth: null, maxArrayLength: null, maxStringLength: null };
// eslint-disable-next-line no-control-regex -- an Error is printed as it is, and a terminal would obey these
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;

type Inspect = (value: unknown, options: object) => string;

/** An error's record becomes an Error again, so that its stack is printed as one. */
function withErrors(value: unknown): unknown {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(withErrors);
  const copy = Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withErrors(member)]));
  const { name, message, stack, ...rest } = copy;
  const isSafe = typeof stack === "string" && !CONTROLS.test(stack + String(name) + String(message));
  if (!isSafe || typeof name !== "string" || typeof message !== "string") return copy;
  const hidden = (text: string): PropertyDescriptor => ({ value: text, configurable: true, writable: true });
  // Firefox's and Safari's stacks have no heading, and a message may have changed since its stack was made.
  const whole = stack.includes(message) ? stack : `${name}: ${message}\n${stack}`;
  // Consoles take an error's heading from its class.
  const Named = Object.defineProperty(class extends Error {}, "name", { value: name });
  return Object.defineProperties(new Named(), {
    ...Object.getOwnPropertyDescriptors(rest),
    name: hidden(name),
    message: hidden(message),
    stack: hidden(whole),
  });
}

export function unabridged(value: unknown): unknown {
  if (typeof value !== "object" || !value) return value;
  const show = (_: number, options: object, inspect: Inspect): string =>
    inspect(withErrors(value), { ...options, ...NO_LIMITS });
  return Object.defineProperty(Array.isArray(value) ? [...(value as unknown[])] : { ...value }, HOOK, { value: show });
}
