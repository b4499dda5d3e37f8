// What every bundler's plugin does with an import of a configuration file.
import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { DescribedProblem } from "logferry/inspect";
import { read } from "../file-arguments.js";
import { specifierOf } from "../plugins-in.js";
import { printable } from "../terminal.js";
import type { BundlerOptions } from "./bundler-options.js";
import { compileInThread } from "./compile-in-thread.js";
import { compileWithPlugins, type RunModule } from "./compile-with-plugins.js";
import { type BundleRuntime, isInBrowser } from "./runtime-of.js";
import { addressOf, hasHost } from "./site-address.js";

/** What a bundler knows of its build, and can do. */
export interface Build {
  /** What the options' paths are relative to. */
  readonly root: string;
  readonly runtime: BundleRuntime;
  /** Whether it renders pages on a server. */
  readonly isSsr?: boolean;
  /** Where the output folder is served. The default is the site's root. */
  readonly base?: string;
  /** Asks for another build when that file changes. */
  readonly watch: (path: string) => void;
  /** Without it, Node runs the modules of plugins. */
  readonly run?: RunModule;
}

/** A file to go into the output folder. */
export interface Published {
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

export interface CompiledImport {
  /** There is none if there are errors. */
  readonly code?: string;
  readonly errors: readonly DescribedProblem[];
  readonly warnings: readonly DescribedProblem[];
  readonly published?: Published;
  /** Whether it loads the reader as a chunk, once the published file differs. */
  readonly loadsReaderLater?: boolean;
}

export const textOf = (problems: readonly DescribedProblem[]): string =>
  problems.map(({ message }) => message).join("\n");

/** One set of options serves a page's build and its server's, so a browser's runtime is not meant for the server. */
const runtimeFor = ({ runtime }: BundlerOptions, build: Build): BundleRuntime =>
  runtime && (isInBrowser(build.runtime) || !isInBrowser(runtime)) ? runtime : build.runtime;

async function compile(path: string, options: BundlerOptions, build: Build): Promise<CompiledImport> {
  const { url, release, include, properties, lookups, plugins = [], publish = true } = options;
  const { root, base = "/" } = build;
  const modules = plugins.map((name) => {
    const modulePath = resolve(root, name);
    return { name, path: modulePath, specifier: specifierOf(modulePath, path) };
  });
  for (const one of [{ path }, ...modules]) build.watch(one.path);
  const absent = modules.find((one) => !existsSync(one.path));
  if (absent) throw new Error(`plugins: there is no file ${absent.path}. Give a module's path, with its extension`);

  const runtime = runtimeFor(options, build);
  const address = url !== undefined && isInBrowser(runtime) ? addressOf(url, base, publish) : undefined;
  // To a process that the options name, a relative URL is a path on its disk. To other servers it leads nowhere.
  const isForProcess = options.runtime === "node" || options.runtime === "deno";
  const isUnreachable = !address && url !== undefined && !URL.canParse(url) && !isForProcess;
  const { text } = await read(path, undefined);
  const name = relative(root, path).replaceAll("\\", "/");
  const job = {
    file: { name, text },
    options: { url: isUnreachable ? undefined : (address?.url ?? url), runtime, release, include, properties, lookups },
    modules,
    isPageOnServer: isUnreachable || !!build.isSsr,
  };
  const compilation = await (build.run || !modules.length
    ? compileWithPlugins(job, build.run as RunModule)
    : compileInThread(job));

  const problems = compilation.problems.map((problem) => ({ ...problem, message: printable(problem.message) }));
  if (url && address && publish && !hasHost(url) && !address.fileName) {
    const message = `${name} is not published, since url "${url}" is outside the output folder, which is served at ${base}. Change url, or set publish: false.`;
    problems.push({ severity: "warning", message });
  }
  const errors = problems.filter(({ severity }) => options.strict || severity === "error");
  const warnings = problems.filter((problem) => !errors.includes(problem));
  if (errors.length) return { errors, warnings };
  const published = address?.fileName ? { fileName: address.fileName, bytes: text as Uint8Array } : undefined;
  return { code: compilation.code, errors, warnings, published, loadsReaderLater: !!address && runtime === "browser" };
}

/** It never rejects: whatever goes wrong is among the errors. */
export const compileImport = (path: string, options: BundlerOptions, build: Build): Promise<CompiledImport> =>
  compile(path, options, build).catch((thrown: unknown) => ({
    errors: [{ severity: "error", message: thrown instanceof Error ? thrown.message : String(thrown) }],
    warnings: [],
  }));

/** The error for a build that imports two files, of which only one can be at `url`. */
export const clashOf = (one: string, other: string, { fileName }: Published): string =>
  `${one} and ${other} differ, and would both be published as ${fileName}. Import only one of them, or set publish: false.`;
