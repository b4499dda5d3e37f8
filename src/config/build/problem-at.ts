import { endOf, startOf } from "../../api/values/value-limits.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import type { Position } from "../../plugins/config-node.js";

const MAX_MESSAGE_LENGTH = 600;

export const sentence = (text: string): string => (/[.?]$/.test(text) ? text : `${text}.`);

export function problemAt(source: string | undefined, { line, column }: Position, cause: string): Problem {
  const place = [source, line, column].filter((part) => part !== undefined).join(":");
  const text =
    cause.length > MAX_MESSAGE_LENGTH
      ? `${startOf(cause, MAX_MESSAGE_LENGTH / 2)}…${endOf(cause, MAX_MESSAGE_LENGTH / 2)}`
      : cause;
  return { message: `${place}: ${sentence(text)}`, line, column };
}
