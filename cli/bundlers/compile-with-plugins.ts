import { type Compilation, compileConfiguration, type CompileOptions, type DescribedFile } from "logferry/inspect";
import { pluginsAmong } from "../plugins-in.js";

/** Runs a module as it now is, and gives its exports. */
export type RunModule = (path: string) => Promise<object>;

export interface PluginModule {
  /** As the options give it. */
  readonly name: string;
  readonly path: string;
  /** How the compiled module imports it. */
  readonly specifier: string;
}

/** Plain data, so that it can go to another thread. */
export interface CompileJob {
  readonly file: DescribedFile;
  readonly options: CompileOptions;
  readonly modules: readonly PluginModule[];
  /** Whether this is a page's file in a server's build, where URLs that are relative to the site are to be expected. */
  readonly isPageOnServer: boolean;
}

export async function compileWithPlugins(job: CompileJob, run: RunModule): Promise<Compilation> {
  const modules: Record<string, object> = {};
  for (const { name, path, specifier } of job.modules) {
    const exported = await run(path).catch((thrown: unknown) => {
      throw new Error(`plugins: ${name} could not be run: ${String(thrown)}`);
    });
    if (!pluginsAmong(exported).length) throw new Error(`plugins: ${name} exports no plugin, and no list of them`);
    modules[specifier] = exported;
  }
  const options = { ...job.options, modules };
  const compilation = await compileConfiguration(job.file, options);
  if (!job.isPageOnServer || !compilation.problems.length || compilation.code === undefined) return compilation;
  const { problems } = await compileConfiguration(job.file, { ...options, url: "https://site.invalid/" });
  return { ...compilation, problems };
}
