import { dirname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { AnyPlugin } from "logferry";

/** How the module at `out` imports the one at `path`. */
export function specifierOf(path: string, out: string): string {
  const between = relative(dirname(resolve(out)), resolve(path)).replaceAll("\\", "/");
  return between.startsWith("../") ? between : `./${between}`;
}

export const pluginsAmong = (exported: object): AnyPlugin[] =>
  Object.values<unknown>(exported as Record<string, unknown>)
    .flat()
    .filter((value): value is AnyPlugin => "declaration" in Object(value));

/** Runs a module of plugins, and gives its exports. */
export async function pluginModule(path: string): Promise<object> {
  const exported = (await import(pathToFileURL(path).href).catch((thrown: unknown) => {
    throw new Error(`--plugins ${path}: ${String(thrown)}`);
  })) as object;
  if (!pluginsAmong(exported).length) throw new Error(`--plugins ${path}: it exports no plugin, and no list of them`);
  return exported;
}

export const pluginsIn = async (path: string): Promise<AnyPlugin[]> => pluginsAmong(await pluginModule(path));
