import type { FlowKind } from "../../api/binding.js";
import { getMarker, type Marker } from "../../api/marker.js";
import { parameterizedMessage } from "../../api/parameterized-message.js";
import { attempt } from "../safety/attempt.js";

/** Words the events of `traceEntry` and `traceExit`. Each method returns a log call's message and arguments. */
export interface FlowMessageFactory {
  entry(args: readonly unknown[]): unknown[];
  /** `args` holds the result, if there is one. */
  exit(args: readonly unknown[]): unknown[];
}

/** The configured message factory may not know `{}`. */
const filled = (template: string, args: readonly unknown[]): unknown[] => [parameterizedMessage(template, args)];

export const standardFlowMessages: FlowMessageFactory = {
  entry(args) {
    const [first, ...rest] = args;
    if (typeof first === "string") return [`Enter ${first}`, ...rest];
    return args.length ? filled(`Enter params(${args.map(() => "{}").join(", ")})`, args) : ["Enter"];
  },
  exit: (args) => (args.length ? filled("Exit with({})", args) : ["Exit"]),
};

const MARKERS = { entry: "ENTER", exit: "EXIT", catching: "CATCHING", throwing: "THROWING" };

export function flowMarker(kind: FlowKind): Marker {
  return getMarker(MARKERS[kind]).addParents(getMarker(kind === "entry" || kind === "exit" ? "FLOW" : "EXCEPTION"));
}

/** The ordinary log call that a flow call stands for. */
export function flowArguments(kind: FlowKind, args: unknown[], factory = standardFlowMessages): unknown[] {
  const marker = flowMarker(kind);
  if (kind === "catching" || kind === "throwing")
    return [marker, kind === "catching" ? "Catching" : "Throwing", ...args];
  return attempt("FlowMessageFactory", () => [marker, ...factory[kind](args)]) ?? [marker, ...args];
}
