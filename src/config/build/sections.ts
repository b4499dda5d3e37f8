import type { ConfigNode } from "../../plugins/config-node.js";
import { fold } from "./names.js";

/** A file's elements by the section that they belong in. `rest` has the context-wide filters, and strays. */
export interface Sections {
  readonly properties: readonly ConfigNode[];
  readonly customLevels: readonly ConfigNode[];
  readonly appenders: readonly ConfigNode[];
  readonly loggers: readonly ConfigNode[];
  readonly rest: readonly ConfigNode[];
}

export const SECTION_NAMES = ["Properties", "CustomLevels", "Appenders", "Loggers"];

export const isSection = (node: ConfigNode): boolean => SECTION_NAMES.map(fold).includes(fold(node.name));

export function sectionsOf({ children }: ConfigNode): Sections {
  const inside = (name: string): ConfigNode[] =>
    children.flatMap((child) => (fold(child.name) === name ? child.children : []));
  const outside = children.filter((child) => !isSection(child));
  const isLevel = (node: ConfigNode): boolean => fold(node.name) === "customlevel";
  return {
    properties: inside("properties"),
    customLevels: [...inside("customlevels"), ...outside.filter(isLevel)],
    appenders: inside("appenders"),
    loggers: inside("loggers"),
    rest: outside.filter((node) => !isLevel(node)),
  };
}
