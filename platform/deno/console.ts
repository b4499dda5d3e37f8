import type { ConsoleMethod, ConsoleStyle } from "../../src/platform.js";

export { writeConsole } from "../shared/console.js";
export { unabridged } from "../shared/unabridged.js";

export function consoleStyle(method: ConsoleMethod): ConsoleStyle {
  const stream = method === "warn" || method === "error" ? Deno.stderr : Deno.stdout;
  return !Deno.noColor && stream.isTerminal() ? "ansi" : "none";
}
