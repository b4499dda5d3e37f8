import type { ConfigurationAccess, Option, PluginDeclaration } from "./declaration.js";

/** `input` as `create` wants it. Throws if it is wrong, or missing and required. */
export function parseOption(option: Option, input: unknown, configuration: ConfigurationAccess): unknown {
  if (option.kind === "configuration") return configuration;
  if (!option.isSetOnlyIfGiven) input ??= option.fallback;
  if (input === undefined && option.required) throw new Error(option.requiredMessage ?? "it is required");
  return input === undefined ? input : option.parse(input as never, configuration);
}

export function createProduct(declaration: PluginDeclaration, values: Record<string, unknown>): unknown {
  const product = declaration.create(values as never);
  if (declaration.category !== "appender") return product;
  const { name, filter, ignoreExceptions, layout } = values;
  // The core must know of it, to record locations and to escape relayed text.
  if (layout && declaration.options.layout?.type === "layout") (product as { layout?: unknown }).layout ??= layout;
  return Object.assign(product as object, { name, filter, ignoreExceptions });
}
