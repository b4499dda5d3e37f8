import { reasonOf } from "../../api/status.js";

const failures = new Map<string, number>();

/** Some browsers remember a failed import for the page's life. Their error names the file, and another query gets past that. */
export async function importAfresh<Module>(thrown: unknown): Promise<Module> {
  const url = /imported module: (https?:[^\s?]+)$/.exec(reasonOf(thrown))?.[1];
  if (!url) throw thrown;
  const earlier = failures.get(url) ?? 0;
  failures.set(url, earlier + 1);
  if (!earlier) throw thrown;
  const another = `${url}?retry=${earlier}`;
  return (await import(/* @vite-ignore */ /* webpackIgnore: true */ another)) as Module;
}
