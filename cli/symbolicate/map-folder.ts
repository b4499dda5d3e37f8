import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { AnyMap, type TraceMap } from "@jridgewell/trace-mapping";

/** A folder that is being built into gets new maps. */
const LOOK_AGAIN_MS = 2000;
const SCRIPT = /\.([cm]?js|[jt]sx?|bundle)$/;
const HASHED = /[-._](?=[\w-]*[\dA-Z])[\w-]{6,}\./;
/** A folder that is named as a version or a commit is. */
const RELEASE = /\d\.\d|^(v\d|\d+(-|$)|(?=.*\d)[\da-f]{7,}$)/;
/** Unlike `main-es2015.js` or `page-Checkout.js`. */
const SURELY_HASHED = /[-._](?=\w*\d)\w{8,}\./;
const COMMENT = /\/\/[#@] ?sourceMappingURL=(\S+)\s*$/;

/** A script of the build, which the folder has, or has a map for. */
interface Script {
  /** The parts of its path within the folder, the name first. */
  readonly steps: readonly string[];
  readonly path: string;
  /** Changes when its files do. */
  stamp?: string;
  map?: TraceMap | null;
}

function stepsOf(url: string): string[] {
  const path = url.replace(/[?#].*/s, "").replace(/^[\w+.-]+:\/\/[^/]*/, "");
  const decoded = (step: string): string => {
    try {
      return decodeURIComponent(step);
    } catch {
      return step;
    }
  };
  return path.split(/[/\\]/).filter(Boolean).map(decoded).reverse();
}

/**
 * Finds the map for a script's URL. A URL is only ever compared with the names that the folder has, and never made into
 * a path, so that no record can have any other file read.
 */
export class MapFolder {
  readonly #root: string;
  /** By their paths within the folder, with slashes. */
  #files = new Set<string>();
  #byName = new Map<string, Script[]>();
  #lookedAt = 0;

  /** With `isLive`, it follows changes of the folder. */
  constructor(
    folder: string,
    readonly warn: (message: string) => void,
    readonly isLive = false,
  ) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new Error(`--maps "${folder}" is not a folder`);
    this.#root = realpathSync(folder);
    this.#look();
    if (!isLive && !this.#byName.size)
      warn(`${folder} has no source maps. Build with them, and give the build's folder`);
  }

  /** Of scripts that fit equally, the one under a folder named as `version` is taken, and never another release's. */
  mapFor(url: string, version?: string): TraceMap | undefined {
    if (this.isLive && Date.now() - this.#lookedAt > LOOK_AGAIN_MS) this.#look();
    const wanted = stepsOf(url);
    const [name = ""] = wanted;
    const fitOf = ({ steps }: Script): number => {
      let common = 0;
      while (common < steps.length && steps[common] === wanted[common]) common++;
      const versionAt =
        version === undefined ? -1 : steps.findIndex((step) => step === version || step === `v${version}`);
      const isOfVersion = versionAt >= 0;
      const isOfAnother =
        version !== undefined && !isOfVersion && steps.slice(common).some((step) => RELEASE.test(step));
      const own = isOfVersion ? versionAt : steps.length;
      // `/vendor/main.js` is not `admin/main.js`, but a hash in the name is proof enough.
      const isFit = isOfAnother
        ? SURELY_HASHED.test(name)
        : HASHED.test(name) || common >= Math.min(own, wanted.length);
      return isFit ? common + (isOfVersion ? 1000 : 0) : 0;
    };
    const fits = (this.#byName.get(name) ?? []).map((script) => ({ script, fit: fitOf(script) }));
    const [best, next] = fits.sort((a, b) => b.fit - a.fit);
    if (!best?.fit || (best.fit === next?.fit && !HASHED.test(name))) return undefined;
    if (best.script.map === undefined) best.script.map = this.#load(best.script.path);
    return best.script.map ?? undefined;
  }

  #look(): void {
    const earlier = new Map([...this.#byName.values()].flat().map((script) => [script.path, script]));
    this.#files = new Set(this.#filesUnder(""));
    this.#byName = new Map();
    for (const path of new Set([...this.#files].map((file) => file.replace(/\.map$/, "")))) {
      if (!SCRIPT.test(path)) continue;
      const timeOf = (file: string): number | undefined =>
        statSync(join(this.#root, file), { throwIfNoEntry: false })?.mtimeMs;
      const stamp = this.isLive ? [path, `${path}.map`].map(timeOf).join() : "";
      const known = earlier.get(path);
      const script = known?.stamp === stamp ? known : { path, stamp, steps: path.split("/").reverse() };
      const name = posix.basename(path);
      this.#byName.set(name, [...(this.#byName.get(name) ?? []), script]);
    }
    this.#lookedAt = Date.now();
  }

  /** A link counts only if it leads to a file inside. */
  #filesUnder(folder: string): string[] {
    const visit = (entry: Dirent): string | string[] => {
      const path = posix.join(folder, entry.name);
      try {
        if (entry.isDirectory()) return this.#filesUnder(path);
        if (!entry.isSymbolicLink()) return entry.isFile() ? path : [];
        const target = realpathSync(join(this.#root, path));
        return target.startsWith(this.#root + sep) && statSync(target).isFile() ? path : [];
      } catch {
        return [];
      }
    };
    try {
      return readdirSync(join(this.#root, folder), { withFileTypes: true }).flatMap(visit);
    } catch {
      // A build may have just removed it.
      return [];
    }
  }

  #load(script: string): TraceMap | null {
    try {
      const text = this.#textOfMap(script)?.replace(/^\ufeff?(\)\]\}'.*)?/, "");
      return text ? new AnyMap(text) : null;
    } catch (thrown) {
      this.warn(
        `the map of ${script} cannot be read, so its frames stay as they are: ${(thrown as Error).message.slice(0, 200)}`,
      );
      return null;
    }
  }

  #textOfMap(script: string): string | undefined {
    const read = (file: string): string | undefined =>
      this.#files.has(file) ? readFileSync(join(this.#root, file), "utf8") : undefined;
    if (this.#files.has(`${script}.map`)) return read(`${script}.map`);
    const code = read(script) ?? "";
    const [, named = ""] = COMMENT.exec(code.slice(Math.max(0, code.lastIndexOf("sourceMappingURL=") - 4))) ?? [];
    const inline = /^data:[^,]*;base64,/.exec(named)?.[0];
    if (inline) return Buffer.from(named.slice(inline.length), "base64").toString();
    return named ? read(posix.join(posix.dirname(script), ...stepsOf(named).reverse())) : undefined;
  }
}
