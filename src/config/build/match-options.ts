import type { ConfigNode } from "../../plugins/config-node.js";
import type { PluginDeclaration } from "../../plugins/define-plugin.js";
import type { Option } from "../../plugins/option.js";
import type { BuildEnvironment } from "./build-environment.js";
import { isIdleAttribute } from "./idle-attributes.js";
import { fold } from "./names.js";
import { reportAttributes, reportElement } from "./strays.js";

/** What a file gives for one option, and where. */
export interface Given {
  readonly text?: string;
  readonly products?: unknown[];
  readonly node: ConfigNode;
  readonly attribute?: string;
}

/** Matches an element's attributes, text and children to options. `rest` has the children that match none. */
export function matchOptions(
  environment: BuildEnvironment,
  node: ConfigNode,
  declaration: PluginDeclaration,
  build: (child: ConfigNode) => unknown,
): { given: Map<Option, Given>; rest: ConfigNode[] } {
  const { registry, problems } = environment;
  const options = Object.entries(declaration.options);
  const given = new Map<Option, Given>();
  const rest: ConfigNode[] = [];
  const textOptions = options
    .filter(([, { kind }]) => kind === "attribute" || kind === "value")
    .flatMap(([key, option]) => [key, ...(option.aliases ?? [])].map((name) => ({ name, option })));
  const textNames = textOptions.map(({ name }) => name);
  const textOption = (written: string): Option | undefined =>
    textOptions.find(({ name }) => fold(name) === fold(written))?.option;

  if (!declaration.isStandIn) reportAttributes(environment, node, textNames, declaration.name);
  for (const [attribute, text] of Object.entries(node.attributes)) {
    const option = textOption(attribute);
    if (option) given.set(option, { text, node, attribute });
  }
  if (node.value !== undefined) {
    // An element's own text is its value, and so `"AppenderRef": ["a", "b"]` works too.
    const option = options.find(([key, { kind }]) => kind === "value" || key === "ref")?.[1];
    if (option?.kind === "value" || (option && !given.has(option))) given.set(option, { text: node.value, node });
    else problems.add(node, `<${node.name}> has text of its own, which is ignored. Make it an attribute, or remove it`);
  }

  for (const child of node.children) {
    const category = registry.element(child.name)?.category;
    const option = options.find(([, { kind, type }]) => kind === "element" && type === category)?.[1];
    const asText = option || child.children.length ? undefined : textOption(child.name);
    if (asText) given.set(asText, { text: child.value ?? (asText.type === "string" ? "" : undefined), node: child });
    else if (!option) rest.push(child);
    else {
      const products = given.get(option)?.products ?? [];
      const isExtra = products.length && !option.many && category !== "filter";
      if (isExtra) problems.add(child, `<${node.name}> takes one ${option.type}, so this one is skipped. Remove it`);
      const product = isExtra ? undefined : build(child);
      if (product !== undefined) products.push(product);
      given.set(option, { products, node: child });
    }
  }
  if (rest.length && !options.some(([, { kind }]) => kind === "node")) {
    const categories = options.flatMap(([, { kind, type }]) => (kind === "element" ? type : []));
    const expected = [...registry.namesOf(...categories), ...textNames];
    for (const child of rest) {
      if (!isIdleAttribute(declaration.name, child.name)) reportElement(environment, child, node.name, expected);
    }
  }
  return { given, rest };
}
