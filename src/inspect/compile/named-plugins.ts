import { fold } from "../../config/build/names.js";
import { nodesIn } from "../../config/build/nodes-in.js";
import { withTypeAsName } from "../../config/build/normalise.js";
import type { PluginRegistry } from "../../config/build/plugin-registry.js";
import { suggest } from "../../config/build/suggestions.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { PluginDeclaration } from "../../plugins/declaration.js";

/** The plugins that a file names, on whichever side of an arbiter. */
export function pluginsNamedBy(tree: ConfigNode, registry: PluginRegistry): PluginDeclaration[] {
  const names = nodesIn(tree).flatMap((node) => {
    if (fold(node.name) === "properties") return [];
    const hasShorthand = Object.keys(node.attributes).some((key) => /^(levelandrefs|appenderref)$/.test(fold(key)));
    return [withTypeAsName(node, registry).name, ...(hasShorthand ? ["AppenderRef"] : [])];
  });
  return [...new Set(names.flatMap((name) => registry.element(name) ?? []))];
}

/** The plugins of those names, with the elements that exist only to be inside them, such as Routing's Routes. */
export function pluginsCalled(names: readonly string[], registry: PluginRegistry): PluginDeclaration[] {
  const all = new Set(
    names.map((name) => {
      const declaration = registry.element(name);
      if (declaration) return declaration;
      const known = registry.all.flatMap(({ declaration: { name } }) => (registry.element(name) ? name : []));
      throw new Error(`include: there is no plugin "${name}". ${suggest(name, known)}`);
    }),
  );
  // A Set visits what is added while it is being walked.
  for (const { options } of all) {
    for (const { kind, type } of Object.values(options)) {
      const [only, other] = kind === "element" ? registry.of(type) : [];
      if (only && !other) all.add(only.declaration);
    }
  }
  return [...all];
}
