// Each part is a function in the manner of CommonJS, which its file leaves on the global object. Unlike modules that
// import one another, parts can so come all at once, from an origin without CORS, and again after a failure.
// The build gives each `import()` of a part to `loadPart`: see scripts/build/parts.mjs.
import { fetchScript } from "../script/fetch-script.js";

type Exports = Record<string, unknown>;
type Factory = (exports: Exports, require: (name: string) => Exports, load: typeof loadPart) => void;

/** What the loader exports to its parts. */
declare const exports: Exports;

/** The build puts a hash of all parts in place of the letters, so that two releases never mix. */
const FOLDER = "parts/HASHHASH/";

const factories = ((globalThis as Record<symbol, Record<string, Factory | undefined> | undefined>)[
  Symbol.for("logferry.parts/HASHHASH")
] ??= {});
const modules: Record<string, Exports | undefined> = { loader: exports };

function requirePart(name: string): Exports {
  if (!modules[name]) factories[name]?.((modules[name] = {}), requirePart, loadPart);
  return modules[name] as Exports;
}

/** `names` has spaces between. Gives those that did not come. */
export async function fetchParts(names: string): Promise<string[]> {
  const missing = (): string[] => names.split(" ").filter((name) => name && !factories[name]);
  await Promise.all(missing().map((name) => fetchScript(`${FOLDER}${name}.min.js`, () => factories[name])));
  return missing();
}

/** `names` are those of a part and of all that it needs. */
async function loadPart(names: string): Promise<Exports> {
  const [missing] = await fetchParts(names);
  if (missing) throw new Error(`${FOLDER}${missing}.min.js did not load from beside the loader`);
  return requirePart(names.split(" ")[0] ?? "");
}

exports.load = loadPart;
