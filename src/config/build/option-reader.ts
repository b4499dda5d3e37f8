import { reasonOf } from "../../api/status.js";
import type { Filter } from "../../core/hierarchy/filter.js";
import { filters } from "../../filters/filters.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { parseOption } from "../../plugins/create-product.js";
import type { Option } from "../../plugins/option.js";
import { type BuildEnvironment, type Occasion, Reported } from "./build-environment.js";
import type { Given } from "./match-options.js";
import { sentence } from "./problem-at.js";
import { textFor } from "./text-access.js";

/**
 * Reads the options of one element. A wrong value is reported and the default takes its place. If there is none, the
 * reader throws.
 */
export function optionReader(
  { lookups, problems, registry }: BuildEnvironment,
  element: ConfigNode,
  configuration: ConfigurationAccess,
  occasion: Occasion,
): (key: string, option: Option, given: Given | undefined) => unknown {
  function inputOf(option: Option, { text, products, node, attribute }: Given): unknown {
    if (products?.length && option.many) return products;
    if (products) return products.length > 1 ? filters({ filters: products as Filter[] }) : products[0];
    if (text === undefined) return text;
    return textFor(option, lookups.interpolate(text, node, attribute, occasion === "trial" ? undefined : occasion));
  }

  return (key, option, given) => {
    try {
      const input = given && inputOf(option, given);
      if (input !== undefined || !option.required) return parseOption(option, input, configuration);
    } catch (thrown) {
      const needsEvent = occasion === "trial" && given?.text?.includes("${");
      if (!(thrown instanceof Reported) && !needsEvent) {
        const consequence = option.required ? `<${element.name}> is skipped` : "The value is ignored";
        const cause = `${key} of <${element.name}>: ${sentence(reasonOf(thrown))} ${consequence}`;
        problems.add(given?.node ?? element, cause, given?.attribute);
      }
      if (option.required) throw new Reported();
      return parseOption(option, undefined, configuration);
    }
    if (given?.products) throw new Reported();
    if (option.requiredMessage) throw new Error(option.requiredMessage);
    if (option.kind === "code") throw new Error(`only code can give its option ${key}`);
    const [child = key] = registry.namesOf(option.type);
    throw new Error(option.kind === "element" ? `it needs <${child}> inside it` : `it needs the attribute ${key}`);
  };
}
