import type { ConsoleMethod, ConsoleStyle } from "../../src/platform.js";
import { writeConsole as write } from "../shared/console.js";

export function writeConsole(method: ConsoleMethod, args: readonly unknown[]): void {
  const [format, text] = args;
  // Chromium shows `%%` as `%` even in what `%s` puts in. Others undo the doubling only if an argument follows.
  const needsDoubling = format === "%s" && typeof text === "string" && text.includes("%%");
  write(method, needsDoubling ? [`${text.replaceAll("%", "%%")}%s`, "", ...args.slice(2)] : args);
}

export function consoleStyle(): ConsoleStyle {
  return "css";
}

/** An inspector opens a value on demand. */
export const unabridged = (value: unknown): unknown => value;
