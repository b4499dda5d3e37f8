import type { ConsoleMethod, ConsoleStyle } from "../../src/platform.js";

export { writeConsole } from "../shared/console.js";
export { unabridged } from "../shared/unabridged.js";

export function consoleStyle(method: ConsoleMethod): ConsoleStyle {
  const stream = method === "warn" || method === "error" ? process.stderr : process.stdout;
  return stream.isTTY && !process.env.NO_COLOR ? "ansi" : "none";
}
