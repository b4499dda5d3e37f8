// Checks on what a rolling file's plugins are and give, since they may be anyone's.
import { isPromise } from "../../core/safety/is-promise.js";

export const hasMethod = (plugin: unknown, name: string): boolean =>
  typeof (Object(plugin) as Record<string, unknown>)[name] === "function";

/** The error for a method that did not give what was `expected`. */
export function wrongAnswer(method: string, expected: string, answer: unknown): Error {
  if (!isPromise(answer)) return new Error(`${method} must give ${expected}`);
  // Its rejection would otherwise end the process.
  answer.then(undefined, () => undefined);
  return new Error(`${method} must give ${expected}, and cannot be async`);
}
