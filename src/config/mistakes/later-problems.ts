import type { Built } from "../build/build-configuration.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { noteCosts } from "./note-costs.js";

/** Each is a build of its own. */
const MAX_TIMES = 10;

/** Adds the costly problems that this device would meet as its rollouts begin and lapse, when no other file may be at hand. */
export function addLaterProblems(built: Built, registry: PluginRegistry, buildAt: (time: number) => Built): void {
  const { list } = built.problems;
  for (let left = MAX_TIMES, later = built; left-- && later.changesAt;) {
    later = buildAt(later.changesAt);
    noteCosts(later, registry);
    for (const problem of later.problems.list)
      if (problem.costs && list.every(({ message }) => message !== problem.message)) list.push(problem);
  }
}
