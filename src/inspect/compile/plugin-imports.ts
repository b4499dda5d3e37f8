import * as standard from "../../config/plugin-exports.js";
import * as files from "../../files/index.js";
import type { AnyPlugin, PluginDeclaration } from "../../plugins/declaration.js";
import { Code, type Imports } from "./module-text.js";

/** Modules' exports, by the specifier that a compiled file imports each with. */
export type PluginModules = Readonly<Record<string, object>>;

const isPlugin = (value: unknown): value is AnyPlugin => "declaration" in Object(value);

/** Knows where each plugin is exported. */
export class PluginImports {
  /** The application's. */
  readonly own: AnyPlugin[] = [];
  readonly #importers = new Map<PluginDeclaration, () => Code>();

  constructor(imports: Imports, modules: PluginModules) {
    for (const [name, value] of Object.entries(standard))
      if (isPlugin(value)) this.#importers.set(value.declaration, () => imports.named("logferry", name));
    for (const [specifier, exported] of Object.entries(modules)) {
      for (const [name, value] of Object.entries(exported as Record<string, unknown>)) {
        for (const [at, plugin] of [value].flat().entries()) {
          if (!isPlugin(plugin) || this.#importers.has(plugin.declaration)) continue;
          const index = Array.isArray(value) ? `[${at}]` : "";
          this.own.push(plugin);
          this.#importers.set(plugin.declaration, () => new Code(imports.foreign(specifier, name).text + index));
        }
      }
    }
  }

  isOwn(declaration: PluginDeclaration): boolean {
    return this.own.some((plugin) => plugin.declaration === declaration);
  }

  needsDisk(declaration: PluginDeclaration): boolean {
    return Object.values<AnyPlugin>(files).some((plugin) => plugin.declaration === declaration);
  }

  /** Imports them, but for those that no module exports, which the reader has by itself. */
  list(declarations: Iterable<PluginDeclaration>): Code[] {
    return [...new Set(declarations)].flatMap((declaration) => this.#importers.get(declaration)?.() ?? []);
  }
}
