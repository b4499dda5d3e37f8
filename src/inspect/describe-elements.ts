import { idleAttributesOf } from "../config/build/idle-attributes.js";
import { PluginRegistry } from "../config/build/plugin-registry.js";
import { standardPlugins } from "../config/standard-plugins.js";
import type { AnyPlugin, PluginDeclaration } from "../plugins/define-plugin.js";

/** An attribute that an element takes. */
export interface AttributeDescription {
  /** Its name, then its aliases. */
  readonly names: readonly string[];
  /** Such as `string`, `boolean`, `level`, `duration` or `choice`. */
  readonly type: string;
  readonly isRequired: boolean;
  readonly choices?: readonly string[];
  readonly fallback?: string;
}

/** An element that a file may hold. */
export interface ElementDescription {
  /** Its name, then its aliases. */
  readonly names: readonly string[];
  readonly category: string;
  readonly attributes: readonly AttributeDescription[];
  /** Log4j's attributes that are accepted, and do nothing. */
  readonly idleAttributes: readonly string[];
  /** The categories of the elements that it takes. */
  readonly children: readonly string[];
  /** Whether it decides for itself what other elements inside it mean, as a Route does. */
  readonly takesAnyChild: boolean;
  /** Whether its own text is the value of an option. */
  readonly takesText: boolean;
}

function describeElement({ name, aliases = [], category, options }: PluginDeclaration): ElementDescription {
  const entries = Object.entries(options);
  const attributes = entries
    .filter(([, { kind }]) => kind === "attribute" || kind === "value")
    .map(([key, { kind, type, required, choices, fallback, aliases = [] }]) => ({
      names: [key, ...aliases],
      type,
      // A file refers to an appender by its name, so there it needs one.
      isRequired: kind === "attribute" && (!!required || (category === "appender" && key === "name")),
      choices,
      fallback: /string|number|boolean/.test(typeof fallback) ? String(fallback) : undefined,
    }));
  return {
    names: [name, ...aliases],
    category,
    attributes,
    idleAttributes: idleAttributesOf(name),
    children: [...new Set(entries.flatMap(([, { kind, type }]) => (kind === "element" ? type : [])))],
    takesAnyChild: entries.some(([, { kind }]) => kind === "node"),
    takesText: entries.some(([key, { kind }]) => kind === "value" || key === "ref"),
  };
}

/** The elements that the standard plugins and `plugins` declare, as a file may write them. */
export function describeElements(plugins: readonly AnyPlugin[] = []): ElementDescription[] {
  const registry = new PluginRegistry([...standardPlugins, ...plugins], {});
  const declarations = new Set(registry.all.map(({ declaration }) => declaration));
  return [...declarations].filter((one) => registry.element(one.name) === one).map(describeElement);
}
