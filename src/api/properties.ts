import { refreshLoggers } from "./binding.js";
import { shared } from "./shared-state.js";

/** @internal */
export const properties = shared("properties", () => new Map<string, string>());

/** Sets a realm-wide property, which `${sys:name}` reads. `undefined` removes it. */
export function setProperty(name: string, value: string | number | boolean | undefined): void {
  if (value === undefined) properties.delete(name);
  else properties.set(name, String(value));
  refreshLoggers();
}

/** Reads a realm-wide property. */
export function getProperty(name: string): string | undefined {
  return properties.get(name);
}
