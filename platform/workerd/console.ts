import type { ConsoleStyle } from "../../src/platform.js";

export { writeConsole } from "../shared/console.js";
export { unabridged } from "../shared/unabridged.js";

export function consoleStyle(): ConsoleStyle {
  return "none";
}
