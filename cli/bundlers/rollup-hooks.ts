// The hooks that Rollup and Vite have in common.
import type { EmittedChunk, PluginContext, ResolvedId } from "rollup";
import { CANDIDATE, isConfiguration, QUERY } from "./claims.js";
import { clashOf, type CompiledImport, type Published, textOf } from "./compile-import.js";

/** A compiled module's id is its file's with this added, so that no plugin for JSON or YAML takes it for its own. */
export const SUFFIX = ".logferry.js";

export const fileOf = (id: string): string => id.slice(0, -SUFFIX.length);

/**
 * Keeps the library out of the application's chunk. The reader imports it from wherever it is, and a chunk that has
 * thrown can never be imported, so an application that failed as it started would not follow its file.
 */
export const chunkFor = (id: string): EmittedChunk => ({ type: "chunk", id, name: "logferry" });

type Context = Pick<PluginContext, "resolve" | "warn" | "error">;

/** The configuration files that a build imports. */
export class ImportedFiles {
  readonly #ids = new Set<string>();
  readonly #published = new Map<string, Published>();

  has(id: string): boolean {
    return this.#ids.has(id);
  }

  async resolve(context: Context, source: string, importer?: string): Promise<ResolvedId | string | null> {
    if (importer === undefined) return this.has(source) ? source : null;
    // Resolvers look beside the importer only if that is a real file.
    if (this.has(importer)) return context.resolve(source, fileOf(importer));
    if (!CANDIDATE.test(source)) return null;
    const isAsked = source.endsWith(QUERY);
    const found = await context.resolve(isAsked ? source.slice(0, -QUERY.length) : source, importer);
    if (!found || found.external || !(isAsked || isConfiguration(found.id))) return null;
    this.#ids.add(found.id + SUFFIX);
    return found.id + SUFFIX;
  }

  /** Passes the problems to the bundler, and gives the code. */
  report(context: Context, id: string, { code, errors, warnings, published }: CompiledImport): string {
    const file = fileOf(id);
    for (const { message } of warnings) context.warn(message);
    if (code === undefined) {
      const { line, column = 1 } = errors[0] ?? {};
      return context.error({
        message: textOf(errors),
        id: file,
        loc: line ? { file, line, column: column - 1 } : undefined,
      });
    }
    if (!published) return code;
    for (const [other, { bytes }] of this.#published)
      if (other !== file && Buffer.compare(bytes, published.bytes)) context.error(clashOf(other, file, published));
    this.#published.set(file, published);
    return code;
  }

  /** The next build may import another file in this one's place. */
  forgetPublished(): void {
    this.#published.clear();
  }
}
