import { createRequire } from "node:module";
import type { Compiler, LoaderContext } from "webpack";
import type { BundlerOptions } from "./bundlers/bundler-options.js";
import { checkOptions } from "./bundlers/check-options.js";
import type * as Core from "./bundlers/compile-import.js";
import { runtimeOf } from "./bundlers/runtime-of.js";

// webpack's cache reads all that a loader imports, and warns in each build of any `import()` that it cannot follow.
const { compileImport, textOf } = createRequire(import.meta.url)("./bundlers/compile-import.js") as typeof Core;

/** Turbopack has only a part of webpack's context. */
type Context = Omit<LoaderContext<unknown>, "importModule"> & Partial<Pick<LoaderContext<unknown>, "importModule">>;

/** The message has the place, so the bundler need not print where we threw. */
const plainError = (message: string): Error => Object.assign(new Error(message), { stack: "", hideStack: true });

/** A child compiler is how Workbox's InjectManifest builds a service worker. */
function canSplit(compiler: Compiler): boolean {
  const { target, output } = compiler.options;
  const isWorker = [target].flat().includes("webworker") || output.chunkLoading === "import-scripts";
  return !isWorker && output.chunkLoading !== false && output.asyncChunks !== false && !compiler.isChild();
}

async function compile(context: Context): Promise<string> {
  const given = context.getOptions();
  checkOptions(given);
  if (given.maps) throw plainError("logferry: a loader cannot move source maps. Give maps to logferry/webpack");
  const compiler = context._compiler?.options ? context._compiler : undefined;
  // Turbopack lets no loader add a file to the site.
  const options: BundlerOptions = compiler ? given : { ...given, publish: false };
  const { publicPath } = compiler?.options.output ?? {};
  const importModule = context.importModule?.bind(context);
  const library = await context.getResolve({ dependencyType: "esm" })(context.context, "logferry");
  const { code, errors, warnings, published } = await compileImport(context.resourcePath, options, {
    root: context.rootContext,
    runtime: runtimeOf(String(library), !compiler || canSplit(compiler)),
    isSsr: !compiler || context._module?.layer === "ssr",
    base: typeof publicPath === "string" && /^(\/|https?:)/.test(publicPath) ? publicPath : undefined,
    watch(path) {
      context.addDependency(path);
    },
    // In the bundle's own layer, webpack would lose those exports of logferry that the plugins' module does not import.
    run: importModule && ((path) => importModule(path, { layer: "logferry" })),
  });
  for (const { message } of warnings) context.emitWarning(plainError(message));
  if (code === undefined) throw plainError(textOf(errors));
  // A minifier must leave it alone, since the page compares its hash.
  if (published) context.emitFile(published.fileName, Buffer.from(published.bytes), undefined, { minimized: true });
  return code;
}

/** The loader behind `logferry/webpack`, for Turbopack's `rules`. It compiles every file that it is given. */
export default function loader(this: object): Promise<string> {
  return compile(this as Context);
}

/** Pitching passes over the project's other loaders for that kind of file. */
export const pitch: typeof loader = loader;
