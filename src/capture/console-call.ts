import type { Message } from "../api/message.js";
import { snapshotParameter } from "../api/parameterized-message.js";
import { isError } from "../api/values/value-kinds.js";
import { valueToText } from "../api/values/value.js";

const SPECIFIERS = /%[%sdifoOc]/g;

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

/** A console call's arguments as a log call's: the text as the console shows it, then the objects. */
export function fromConsoleCall(args: readonly unknown[]): unknown[] {
  const rest = [...args];
  const format = typeof rest[0] === "string" ? (rest.shift() as string) : undefined;
  const specifiers = rest.length ? (format?.match(SPECIFIERS) ?? []) : [];
  const used = rest.splice(0, specifiers.filter((specifier) => specifier !== "%%").length);
  const words = rest.filter((value) => !isObject(value));
  const objects = rest.filter(isObject);
  if (format === undefined && !words.length && objects.length) return objects;

  // As a function, it is left undone if a filter denies the call.
  const message = (): Message => {
    const parameters = [...used, ...words].map(snapshotParameter);
    const texts = parameters.map(valueToText);
    let next = 0;
    const fill = (specifier: string): string => {
      if (specifier === "%%") return "%";
      if (next === used.length) return specifier;
      const text = texts[next++] ?? "";
      return specifier === "%c" ? "" : text;
    };
    const start = specifiers.length ? format?.replace(SPECIFIERS, fill) : format;
    const text = [start ?? [], texts.slice(used.length)].flat().join(" ");
    return { template: format, parameters, getFormattedMessage: () => text };
  };
  return [message, ...objects, ...used.filter(isError)];
}

/** `args` are those after the condition. */
export function fromFailedAssertion(args: readonly unknown[]): unknown[] {
  const [first, ...rest] = args;
  return fromConsoleCall(
    typeof first === "string" ? [`Assertion failed: ${first}`, ...rest] : ["Assertion failed", ...args],
  );
}
