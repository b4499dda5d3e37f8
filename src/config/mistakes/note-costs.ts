import type { Built } from "../build/build-configuration.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { Costs } from "./costs.js";

/** Notes on each problem what it would cost. One that costs something is no mere warning. */
export function noteCosts(built: Built, registry: PluginRegistry): Costs {
  const costs = new Costs(built, registry);
  const { mistakes, isFull } = built.problems;
  for (const mistake of mistakes) {
    // Nothing is known of the problems beyond the limit.
    const cost = isFull && mistake === mistakes.at(-1) ? "destination" : costs.of(mistake);
    if (!cost) continue;
    delete (mistake.problem as { severity?: string }).severity;
    // Programs compare and print problems, so the members that they see stay the same.
    Object.defineProperty(mistake.problem, "costs", { value: cost });
  }
  return costs;
}
