import { getSetting } from "../../api/settings.js";
import { reasonOf } from "../../api/status.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import type { PluginDeclaration } from "../../plugins/define-plugin.js";
import { fold } from "../build/names.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { problemAt } from "../build/problem-at.js";
import { suggest } from "../build/suggestions.js";

/** What Log4j calls the steps that need no plugin here. */
const DEFAULTS: Readonly<Record<string, string | undefined>> = {
  logEventFactory: "DefaultLogEventFactory",
  contextDataInjector: "ThreadContextDataInjector",
};

/** Log4j's properties name a class, with its package. */
export const withoutPackage = (name: string): string => name.replace(/.*\./, "");

/** Gives what `use` makes of the plugin that a setting names. A wrong name, or a throw, is added to `problems`. */
export function withNamedPlugin<T>(
  {
    registry,
    properties,
    problems,
  }: { registry: PluginRegistry; properties?: ReadonlyMap<string, string>; problems: Problem[] },
  category: string,
  use: (declaration: PluginDeclaration) => T,
  fallback = "",
): T | undefined {
  const name = withoutPackage(getSetting(category, properties) ?? fallback);
  const standard = DEFAULTS[category] ?? "";
  try {
    const declaration = registry.named(category, name);
    if (declaration) return use(declaration);
    if (name && fold(name) !== fold(standard))
      throw new Error(
        `there is no plugin "${name}". ${suggest(name, registry.namesOf(category).concat(standard || []))}`,
      );
  } catch (thrown) {
    problems.push(problemAt(`property logferry.${category}`, {}, reasonOf(thrown)));
  }
  return undefined;
}
