// Does the part of a build that needs nothing of where it runs: it matches each element and value to its plugin and option.
import { configurationElement } from "../../config/build/build-configuration.js";
import type { BuildEnvironment } from "../../config/build/build-environment.js";
import { ElementBuilder } from "../../config/build/element-builder.js";
import { NO_LOOKUPS } from "../../config/build/lookups.js";
import { type Given, matchOptions } from "../../config/build/match-options.js";
import { attributeOf, fold, settingOf } from "../../config/build/names.js";
import { normalise, withShorthandExpanded } from "../../config/build/normalise.js";
import type { PluginRegistry } from "../../config/build/plugin-registry.js";
import { Problems } from "../../config/build/problems.js";
import { sectionsOf } from "../../config/build/sections.js";
import { textFor } from "../../config/build/text-access.js";
import { filters } from "../../filters/filters.js";
import type { ConfigNode, Position } from "../../plugins/config-node.js";
import { IN_CODE } from "../../plugins/define-plugin.js";
import type { Option, PluginDeclaration } from "../../plugins/declaration.js";

/** Text whose meaning is known only where it runs: it has a lookup, or what looks like a lookup's value. */
export const isDynamic = (text = ""): boolean => /\$\{|[\ufdd0-\ufdd2]/.test(text);

export interface SettledText extends Position {
  readonly text: string;
}

export interface SettledElement extends Position {
  readonly declaration: PluginDeclaration;
  readonly given: Readonly<Record<string, SettledText | SettledElement | SettledElement[]>>;
}

export interface SettledFile {
  readonly properties: readonly (readonly [name: string, text: string])[];
  readonly status?: string;
  readonly monitorMs?: number;
  /** By the names of a configuration's parts, in the order of their building. */
  readonly parts: Readonly<Record<string, SettledElement | SettledElement[] | undefined>>;
}

/** Thrown for a file whose structure depends on where it runs. */
class Unsettled extends Error {}

function fixedText(text = ""): string {
  if (isDynamic(text)) throw new Unsettled();
  return text.trim();
}

const oneFilter = (all: SettledElement[]): SettledElement | undefined =>
  all.length > 1 ? { declaration: filters.declaration, given: { filters: all } } : all[0];

function inputOf(
  option: Option,
  { text, products, node, attribute }: Given,
): SettledElement["given"][string] | undefined {
  if (products) return option.many ? (products as SettledElement[]) : oneFilter(products as SettledElement[]);
  if (option.type === "appender") fixedText(text);
  if (text === undefined || (!isDynamic(text) && textFor(option, text) === undefined)) return undefined;
  const { line, column } = (attribute === undefined ? undefined : node.positions?.[attribute]) ?? node;
  return { text, line, column };
}

function settleElement(node: ConfigNode, environment: BuildEnvironment): SettledElement {
  const declaration = environment.registry.element(node.name);
  if (!declaration) throw new Unsettled();
  const { given, rest } = matchOptions(environment, node, declaration, (child) => settleElement(child, environment));
  const options = Object.entries(declaration.options);
  if (declaration.printObject || rest.some(({ name }) => environment.registry.element(name))) throw new Unsettled();
  const inputs = options.flatMap(([key, option]) => {
    if (option.kind === "node") throw new Unsettled();
    const one = given.get(option);
    const input = one && inputOf(option, one);
    return input ? [[key, input] as const] : [];
  });
  return { declaration, line: node.line, column: node.column, given: Object.fromEntries(inputs) };
}

const DEFAULT_ROOT: ConfigNode = { name: "Root", attributes: {}, children: [] };

function settleSections(file: ConfigNode, environment: BuildEnvironment): SettledFile {
  const tree = normalise(file, new ElementBuilder(environment));
  const sections = sectionsOf(tree);
  const settle = (node: ConfigNode): SettledElement => settleElement(node, environment);
  const rest = sections.rest.map(settle);
  const of = (category: string): SettledElement[] =>
    rest.filter(({ declaration }) => declaration.category === category);
  const textOf = ({ given }: SettledElement, key: string): string =>
    fixedText((given[key] as SettledText | undefined)?.text);

  const appenders = sections.appenders.map(settle);
  for (const appender of appenders) textOf(appender, "name");
  for (const node of sections.loggers) fixedText(attributeOf(node, "levelAndRefs"));
  const loggers = sections.loggers.map((node) => settle(withShorthandExpanded(node, environment)));
  // It comes first, so that a logger whose name turns out to be the root's replaces it.
  if (!sections.loggers.some(({ name }) => /^(async)?root$/.test(fold(name)))) {
    const console = settle({ ...DEFAULT_ROOT, name: "Console" });
    loggers.unshift({ ...settle(DEFAULT_ROOT), given: { appenders: [console] } });
  }
  const root = settle({ ...tree, children: [] });
  const interval = textOf(root, "monitorInterval");
  const captures = of("capture");
  return {
    properties: sections.properties.map(
      (node) => [fixedText(settingOf(node, "name")), node.value ?? settingOf(node, "value") ?? ""] as const,
    ),
    status: textOf(root, "status") || undefined,
    monitorMs:
      (interval &&
        (configurationElement.declaration.options.monitorInterval?.parse(interval as never, IN_CODE) as number)) ||
      undefined,
    parts: {
      customLevels: sections.customLevels.map(settle),
      appenders,
      loggers,
      filter: oneFilter(of("filter")),
      policies: of("rewritePolicy"),
      limits: of("limits").at(-1),
      // The context may be that of a copy of release 0.2, which takes no list.
      capture: captures.length > 1 ? captures : captures[0],
      autoContext: of("autoContext").at(-1),
    },
  };
}

/** For a file that has been checked, and has no arbiter. Undefined if its structure depends on where it runs. */
export function settleFile(file: ConfigNode, registry: PluginRegistry): SettledFile | undefined {
  try {
    return settleSections(file, {
      registry,
      problems: new Problems(),
      lookups: NO_LOOKUPS,
      properties: new Map(),
      baseOf: () => undefined,
      getAppender() {
        throw new Unsettled();
      },
    });
  } catch (thrown) {
    if (thrown instanceof Unsettled) return undefined;
    throw thrown;
  }
}
