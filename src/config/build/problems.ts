import type { Problem } from "../../core/contexts/logger-context.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { problemAt } from "./problem-at.js";

const MAX_PROBLEMS = 100;

export const isError = ({ severity }: Problem): boolean => severity !== "warning";

/** A problem, and where in the tree it is. */
export interface Mistake {
  readonly problem: Problem;
  readonly node: ConfigNode;
  readonly attribute?: string;
  /** The elements that were being built, outermost first. */
  readonly within: readonly ConfigNode[];
}

/** Gathers what is wrong with a configuration, each thing once. */
export class Problems {
  readonly list: Problem[] = [];
  readonly mistakes: Mistake[] = [];
  /** The elements that were left out. */
  readonly skipped = new WeakSet<ConfigNode>();
  within: readonly ConfigNode[] = [];
  /** With those that the list leaves out. */
  count = 0;
  /** Told of those that are found after the load, as routes are made. */
  onProblem?: (problem: Problem) => void;

  get isFull(): boolean {
    return this.list.length > MAX_PROBLEMS;
  }

  skip(node: ConfigNode, cause: string): void {
    this.skipped.add(node);
    this.add(node, `<${node.name}> is skipped: ${cause}`);
  }

  warn(node: ConfigNode, cause: string, attribute?: string): void {
    this.add(node, cause, attribute, { severity: "warning" });
  }

  /** A warning about what is no mistake, and so never gets a file refused. */
  advise(node: ConfigNode, cause: string, attribute?: string): void {
    const { length } = this.mistakes;
    this.warn(node, cause, attribute);
    this.mistakes.length = length;
  }

  add(node: ConfigNode, cause: string, attribute?: string, rating?: Pick<Problem, "severity">): void {
    this.count++;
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
    this.mistakes.push({ problem, node, attribute, within: this.within });
    this.onProblem?.(problem);
  }
}
