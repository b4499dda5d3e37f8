import type { Problem } from "../../core/contexts/problem.js";
import type { Configuration } from "../../core/hierarchy/configuration.js";
import { hasOwnSite } from "../../platform.js";
import { nodesIn } from "../build/nodes-in.js";
import { type Attempt, hashOfAll, type Refusal, type Situation } from "../load/attempt.js";
import { isStranding } from "./stranded.js";

const COSTS = { destination: "a destination", policy: "a policy", polling: "the polling", level: "a logger's events" };

/** Without its place and its way out, which an edit elsewhere in the file can change. */
const causeOf = ({ message }: Problem): string | undefined => message.slice(message.indexOf(": ")).split(". ")[0];

const logsLess = (next: Configuration, good: Configuration): boolean =>
  good.parts.loggers.some(({ name }) => next.getLevel(name).intLevel < good.getLevel(name).intLevel);

/** A mistake that the good configuration has too, such as an appender that only Java has, costs nothing more. */
function costlyProblem(next: Attempt, good: Configuration): Problem | undefined {
  const known = new Set(good.parts.file?.problems.map(causeOf));
  // One that drops events is worth keeping only from showing secrets.
  const matters = ({ costs }: Problem): boolean =>
    costs === "policy" || (!!costs && !isStranding(good) && (costs !== "level" || logsLess(next.configuration, good)));
  return next.built.problems.list.find((problem) => matters(problem) && !known.has(causeOf(problem)));
}

function storedAttempt(next: Attempt, { files, registry, current, build }: Situation): Attempt | undefined {
  const stored = files.flatMap((file) => file.standby ?? []);
  if (!build || stored.length < files.length) return undefined;
  const trees = registry.tools.restoreSecrets?.(stored, next.trees, registry) ?? stored;
  // Without its headers it would send nothing, and what is in force can.
  if (current && trees.flatMap(nodesIn).some(({ lacksSecrets }) => lacksSecrets)) return undefined;
  const attempt = build(trees, { hash: hashOfAll(files.map((file) => file.storedHash)), source: "stored" });
  return current && isStranding(attempt.configuration) ? undefined : attempt;
}

/** Undefined if the file may come into force: its mistakes cost nothing, or there is no good configuration to keep. */
export function refusalOf(next: Attempt, situation: Situation): Refusal | undefined {
  const { list } = next.built.problems;
  if (!list.some(({ costs }) => costs)) return undefined;
  const standby = hasOwnSite ? storedAttempt(next, situation) : undefined;
  const good = standby?.configuration ?? situation.current;
  if (!good || good.parts.file?.hash === next.file.hash) return undefined;
  const first = costlyProblem(next, good);
  if (!first?.costs) return undefined;
  const place = first.message.slice(0, first.message.indexOf(": "));
  const message = `${place}: the file is refused, since this mistake would cost ${COSTS[first.costs]}. The last good configuration is in force.`;
  const { line, column } = first;
  return { refused: next, standby, problems: [...list, { message, line, column }] };
}
