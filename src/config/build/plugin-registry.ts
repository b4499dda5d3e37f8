import type { AnyPlugin, PluginDeclaration } from "../../plugins/define-plugin.js";
import { fold } from "./names.js";
import type { ToolsOf } from "./tools.js";

export type Tools = ToolsOf<PluginRegistry>;

/** These are not elements, and have names of their own. */
const UNLISTED = /^(lookup|converter|contextSelector|contextDataInjector|threadContextMap|\w+Factory)$/;

/** The plugins that one load can name. Of two with one name, the later is used. */
export class PluginRegistry {
  readonly #named = new Map<string, AnyPlugin>();

  constructor(
    readonly all: AnyPlugin[],
    readonly tools: Tools,
  ) {
    for (const plugin of all) this.#name(plugin, true);
  }

  /** Adds a standard plugin that has come late, under those of its names that are free. */
  add(plugin: AnyPlugin): void {
    if (this.all.includes(plugin)) return;
    this.all.unshift(plugin);
    this.#name(plugin, false);
  }

  #name(plugin: AnyPlugin, replaces: boolean): void {
    const { declaration } = Object(plugin) as Partial<AnyPlugin>;
    if (!declaration)
      throw new TypeError(`an entry of "plugins" is not what definePlugin returns, but ${typeof plugin}`);
    const space = UNLISTED.test(declaration.category) ? declaration.category : "";
    for (const name of [declaration.name, ...(declaration.aliases ?? [])]) {
      const key = `${space} ${fold(name)}`;
      if (replaces || !this.#named.has(key)) this.#named.set(key, plugin);
    }
  }

  element(name: string): PluginDeclaration | undefined {
    return this.named("", name);
  }

  /** For a category whose plugins are not elements. */
  named(category: string, name: string): PluginDeclaration | undefined {
    return this.#named.get(`${category} ${fold(name)}`)?.declaration;
  }

  /** The way out of a wrong name. Where parts come on demand, a file with a problem is built again once that tool is there. */
  suggest(wrong: string, known: readonly string[], quote?: (name: string) => string): string {
    return this.tools.suggest?.(wrong, known, quote) ?? "Check its spelling.";
  }

  of(category: string): AnyPlugin[] {
    return this.all.filter(({ declaration }) => declaration.category === category);
  }

  namesOf(...categories: string[]): string[] {
    const names = categories.flatMap((category) => [
      ...(this.tools.partNames?.(category) ?? []),
      ...this.of(category).map(({ declaration }) => declaration.name),
    ]);
    return [...new Set(names)];
  }
}
