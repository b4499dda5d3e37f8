// Each part is a function in the manner of CommonJS, which its file leaves on the global object. Unlike modules that
// import one another, parts can so come all at once, from an origin without CORS, and again after a failure.
// The build gives each `import()` of a part to `loadPart`: see scripts/build/parts.mjs.
import { fetchScript } from "../script/fetch-script.js";
import { ownScript } from "../script/own-script.js";
import { runChecked } from "./run-checked.js";

type Exports = Record<string, unknown>;
type Factory = (exports: Exports, require: typeof requirePart, load: typeof loadPart, parts: typeof $parts) => void;

/** What the loader exports to its parts. */
declare const exports: Exports;
/** What each `import()` in the loader has become. */
declare let $load: typeof loadPart;
/** Each part's hash, if that is known, then the names of the parts that it needs. The loader knows its first parts, and the core adds the rest. */
declare const $parts: Record<string, string[]>;

/** The build puts a hash of all parts in place of the letters, so that two releases never mix. */
const FOLDER = "parts/HASHHASH/";

const factories = ((globalThis as Record<symbol, Record<string, Factory | undefined> | undefined>)[
  Symbol.for("logferry.parts/HASHHASH")
] ??= {});
const modules: Record<string, Exports | undefined> = { loader: exports };

/** `./core.min.js` is `core`, and `../../logferry.loader.min.js` is `loader`. */
const nameOf = (path: string): string => path.split(/[./]/).at(-3) as string;

function requirePart(path: string): Exports {
  const name = nameOf(path);
  if (!modules[name]) factories[name]?.((modules[name] = {}), requirePart, loadPart, $parts);
  return modules[name] as Exports;
}

/** Fetches a part and all that it needs, without running them. */
export async function fetchPart(name: string): Promise<unknown> {
  const [hash, ...needs] = $parts[name] as [string, ...string[]];
  const file = `${FOLDER}${name}.min.js`;
  // Without `integrity` on the tag, a host may minify the parts or change their line ends.
  const integrity = ownScript?.integrity && hash;
  if (ownScript?.integrity && !hash) throw new Error(file);
  return Promise.all([
    fetchScript(
      file,
      () => factories[name],
      (url) => runChecked(url, integrity ?? ""),
      // A tag with `integrity` on another origin has `crossorigin` too, so its parts are never run unchecked.
      ownScript?.crossOrigin === null,
    ).then(() => {
      if (!factories[name]) throw new Error(`${file} did not load`);
    }),
    ...needs.map(fetchPart),
  ]);
}

const loadPart = (path: string): Promise<Exports> => fetchPart(nameOf(path)).then(() => requirePart(path));

// eslint-disable-next-line prefer-const, @typescript-eslint/no-unused-vars -- the build declares and uses it
$load = loadPart;
