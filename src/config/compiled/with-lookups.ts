import { standardLookups } from "../../lookups/standard-lookups.js";
import type { ConfigNode, Position } from "../../plugins/config-node.js";
import type { AnyPlugin } from "../../plugins/declaration.js";
import { PluginRegistry } from "../build/plugin-registry.js";
import { Problems } from "../build/problems.js";
import { textAccess, textFor } from "../build/text-access.js";
import { propertiesIn } from "../file-options.js";
import { createLookups } from "../tools/file-lookups.js";
import type { Extend } from "./elements.js";

/** `defined` has each `<Property>` as it was written. `plugins` are the application's. */
export function withLookups(
  defined: readonly (readonly [name: string, text: string])[],
  plugins: readonly AnyPlugin[],
): Extend {
  return (start, source) => {
    const registry = new PluginRegistry([...standardLookups, ...plugins], {});
    const load = { ...start, registry, properties: propertiesIn(start) };
    const problems = Object.assign(new Problems(), { onProblem: start.report });
    const lookups = createLookups(load, problems);
    for (const [name, text] of defined) lookups.properties?.set(name, text);
    const nodeAt = ({ line, column }: Position): ConfigNode => ({ source, line, column }) as ConfigNode;
    return {
      access: textAccess({ ...load, lookups }, start.fileUrl),
      complain(place, cause, severity) {
        problems[severity ? "warn" : "add"](nodeAt(place), cause);
      },
      inputOf: (given, option) => textFor(option, lookups.interpolate(given.text, nodeAt(given))),
      onBuilt() {
        lookups.isBuilt = true;
      },
    };
  };
}
