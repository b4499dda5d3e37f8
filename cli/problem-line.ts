import type { DescribedProblem } from "logferry/inspect";

const REFUSALS = {
  destination: "[refused: it would cost a destination]",
  policy: "[refused: it would cost a policy]",
  polling: "[refused: it would cost the polling]",
  level: "[refused where a logger would log less than it does]",
};

/** How `check` and `compile` print a problem. */
export function problemLine({ severity, message, costs }: DescribedProblem): string {
  if (!costs) return `${severity}: ${message}`;
  // A warning that costs something is about a lookup, which may have a value on the devices.
  return `${severity}: ${message} ${severity === "error" ? REFUSALS[costs] : "[refused where it has no value]"}`;
}
