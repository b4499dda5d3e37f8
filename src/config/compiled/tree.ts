// Builds a file whose structure is known only where it runs, as with arbiters and routes.
import { getContext } from "../../core/contexts/context-factory.js";
import type { Problem } from "../../core/contexts/problem.js";
import { attempt } from "../../core/safety/attempt.js";
import { lightLookups } from "../../lookups/standard-lookups.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { buildConfiguration, configurationElement } from "../build/build-configuration.js";
import { PluginRegistry } from "../build/plugin-registry.js";
import { suggest } from "../build/suggestions.js";
import { propertiesIn } from "../file-options.js";
import { arbitrate } from "../tools/arbitrate.js";
import { createLookups } from "../tools/file-lookups.js";
import { declared } from "./declared.js";
import { type Build, configurationOf } from "./start.js";

/** A node as the compiler writes it, without its file's name and its empty members. */
export interface CompiledNode extends Omit<ConfigNode, "attributes" | "children"> {
  readonly attributes?: ConfigNode["attributes"];
  readonly children?: readonly CompiledNode[];
}

const named = (node: CompiledNode, source: string): ConfigNode => ({
  attributes: {},
  ...node,
  source,
  children: node.children?.map((child) => named(child, source)) ?? [],
});

/** `source` is the file's name, and `plugins` are those that it names, with `dateLookup`. */
export function fromTree(source: string, tree: CompiledNode, plugins: readonly object[]): Build {
  const build: Build = (start) => {
    const registry = new PluginRegistry([configurationElement, ...lightLookups, ...declared(plugins)], {
      arbitrate,
      createLookups,
      suggest,
    });
    const { parts, problems, printers, status, monitorMs } = buildConfiguration([named(tree, source)], {
      ...start,
      registry,
      properties: propertiesIn(start),
      baseOf: () => start.fileUrl,
      rebuild() {
        const report = (problem: Problem): void => {
          if (start.file.problems.every(({ message }) => message !== problem.message)) start.report(problem);
        };
        getContext(start.scope).setConfiguration(configurationOf(build({ ...start, report }), start));
      },
    });
    problems.list.forEach((problems.onProblem = start.report));
    const print = (): void => {
      for (const printer of printers) attempt("printObject", printer);
    };
    return { ...parts, status, monitorMs, print };
  };
  return build;
}
