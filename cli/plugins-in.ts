import { pathToFileURL } from "node:url";
import type { AnyPlugin } from "logferry";

export async function pluginsIn(path: string): Promise<AnyPlugin[]> {
  const exported = (await import(pathToFileURL(path).href).catch((thrown: unknown) => {
    throw new Error(`--plugins ${path}: ${String(thrown)}`);
  })) as Record<string, unknown>;
  const values = Object.values(exported).flat();
  const plugins = values.filter((value): value is AnyPlugin => "declaration" in Object(value));
  if (!plugins.length) throw new Error(`--plugins ${path}: it exports no plugin, and no list of them`);
  return plugins;
}
