import { isProcess } from "../../platform.js";
import { endOf, startOf } from "../../api/values/value-limits.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import type { ConfigNode, Position } from "../../plugins/config-node.js";

const MAX_PROBLEMS = 100;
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

export const isError = ({ severity }: Problem): boolean => severity !== "warning";

/** Gathers what is wrong with a configuration, each thing once. */
export class Problems {
  readonly list: Problem[] = [];
  /** With those that the list leaves out. Only a process has a use for it. */
  count = 0;
  /** Told of those that are found after the load, as routes are made. */
  onProblem?: (problem: Problem) => void;

  get isFull(): boolean {
    return this.list.length > MAX_PROBLEMS;
  }

  skip(node: ConfigNode, cause: string): void {
    this.add(node, `<${node.name}> is skipped: ${cause}`);
  }

  warn(node: ConfigNode, cause: string, attribute?: string): void {
    this.add(node, cause, attribute, { severity: "warning" });
  }

  add(node: ConfigNode, cause: string, attribute?: string, rating?: Pick<Problem, "severity">): void {
    if (isProcess) this.count++;
    if (this.isFull) return;
    const own =
      attribute !== undefined && Object.hasOwn(node.positions ?? {}, attribute)
        ? node.positions?.[attribute]
        : undefined;
    const text =
      this.list.length < MAX_PROBLEMS ? cause : `there are more than ${MAX_PROBLEMS} problems. The rest are not shown`;
    const problem = { ...problemAt(node.source, own ?? node, text), ...(this.list.length < MAX_PROBLEMS && rating) };
    if (this.list.some(({ message }) => message === problem.message)) return;
    this.list.push(problem);
    this.onProblem?.(problem);
  }
}
