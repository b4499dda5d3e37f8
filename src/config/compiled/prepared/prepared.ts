import type { AnyPlugin, Option, Options } from "../../../plugins/declaration.js";

/**
 * A standard plugin without the code that checks its options, for values that the compiler has parsed. `create` holds
 * the defaults, so that a module which an earlier release wrote gets those of this one. `options` are those that are left.
 */
export const prepared = (
  name: string,
  category: string,
  create: (values: never) => unknown,
  options: Options = {},
): AnyPlugin => ({ declaration: { name, category, create, options } });

/** The option's text goes to the configuration that is being built. */
export const resolvedBy = (member: "getAppender" | "resolveDestination"): Option => ({
  kind: "attribute",
  type: "string",
  required: true,
  parse: (text: string, configuration) => configuration[member]?.(text.trim()),
});
