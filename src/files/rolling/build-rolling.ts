import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { Confinement } from "../paths.js";
import { hasMethod } from "./answers.js";
import { anyOf, usablePolicies } from "./any-policy.js";
import { ParsedPattern } from "./file-pattern.js";
import type { RolloverAction, RolloverStrategy, TriggeringPolicy } from "../../plugins/rolling-plugins.js";
import { Rolling } from "./rolling.js";
import { defaultRolloverStrategy, directWriteRolloverStrategy } from "./strategies.js";

interface RollingOptions {
  readonly fileName?: string;
  readonly filePattern: string;
  readonly policies: readonly TriggeringPolicy[];
  readonly strategy?: RolloverStrategy;
  readonly filePermissions?: number;
  readonly configuration: ConfigurationAccess;
}

/** A wrong strategy is not replaced by the default, which would delete archives that were meant to stay. */
function checkStrategy(strategy: RolloverStrategy, fileName?: string): void {
  if (!hasMethod(strategy, "choosePath")) throw new Error("a rollover strategy needs the method choosePath");
  const { writesDirectly, compressionLevel: level = 0 } = strategy;
  if (!Number.isInteger(level) || level < -1 || level > 9)
    throw new Error("a rollover strategy's compressionLevel must be a whole number up to 9");
  if (writesDirectly && fileName)
    throw new Error("a strategy such as DirectWriteRolloverStrategy takes no fileName. Remove one of them");
  if (!writesDirectly && !fileName)
    throw new Error("a strategy such as DefaultRolloverStrategy needs the attribute fileName");
}

function usableActions({ actions = [] }: RolloverStrategy, configuration: ConfigurationAccess): RolloverAction[] {
  const all = [actions].flat();
  if (all.every((action) => hasMethod(action, "execute"))) return all;
  // A later one may delete what this one was to save.
  configuration.report("a rollover action needs the method execute. Until it has that, no action is done");
  return [];
}

/** Checks a rolling file's parts, and joins them. */
export function buildRolling(options: RollingOptions): Rolling {
  const { fileName, configuration } = options;
  const strategy = options.strategy ?? (fileName ? defaultRolloverStrategy() : directWriteRolloverStrategy());
  const policies = usablePolicies(options.policies, configuration);
  if (!policies.length)
    throw new Error("it needs a policy that says when to roll over, such as <SizeBasedTriggeringPolicy>");
  checkStrategy(strategy, fileName);
  const pattern = new ParsedPattern(options.filePattern.trim(), configuration);
  const policy = anyOf(policies);
  policy.validate(pattern);
  const confinement = new Confinement(configuration);
  confinement.admit(pattern.pathAt(Date.now(), 1));
  const actions = usableActions(strategy, configuration);
  return new Rolling(pattern, policy, strategy, actions, confinement, options.filePermissions);
}
