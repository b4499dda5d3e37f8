// The only way by which strategies and actions reach the disk.
import { disk } from "../../platform.js";
import { openPaths } from "../log-file.js";
import { type Confinement, folderOf, nameIn } from "../paths.js";
import { INDEX, type ParsedPattern } from "./file-pattern.js";
import type { ListedFile, Rollover } from "../../plugins/rolling-plugins.js";

const UNFINISHED = /\.rolling(\.tmp\d?)?$/;

/** Gives a test that knows a file by any path that leads to it. It remembers links, so it is for one rollover. */
export function usageTest(): (path: string) => boolean {
  const known = new Map<string, string>();
  function real(path: string): string {
    try {
      if (!known.has(path)) known.set(path, disk.real(path));
    } catch {
      // Deno may be allowed to write a file, and not to look at it.
      known.set(path, path);
    }
    return known.get(path) as string;
  }
  return (path) => openPaths.has(path) || [...openPaths].map(real).includes(real(path));
}

function filesUnder(base: string, depth: number, folder = ""): Omit<ListedFile, "isInUse">[] {
  return (depth > 0 ? disk.list(`${base}/${folder}`) : []).flatMap(({ name, isFolder }) => {
    const relativePath = folder + name;
    if (isFolder) return filesUnder(base, depth - 1, `${relativePath}/`);
    const path = `${base}/${relativePath}`;
    const facts = UNFINISHED.test(name) ? undefined : disk.facts(path);
    return facts ? { path, relativePath, ...facts } : [];
  });
}

function archivesIn(folder: string, stem: string, compressed: string): ReturnType<Rollover["archives"]> {
  const [before = "", after = ""] = nameIn(stem).split(INDEX);
  const archives = disk.list(folder).flatMap(({ name, isFolder }) => {
    const ending = name.endsWith(after + compressed) ? compressed : "";
    const digits = name.slice(before.length, name.length - after.length - ending.length);
    const isOne = !isFolder && name === before + digits + after + ending && /^ *\d+$/.test(digits);
    const path = `${folder}/${name}`;
    return isOne ? { index: Number(digits), path, ending, isInUse: openPaths.has(path) } : [];
  });
  return archives.sort((a, b) => a.index - b.index);
}

export function rolloverAt(time: number, pattern: ParsedPattern, confinement: Confinement): Rollover {
  const isInUse = usageTest();
  return {
    time,
    pattern,
    archives: () =>
      pattern.hasIndex
        ? archivesIn(folderOf(confinement.verify(pattern.pathAt(time, 1))), pattern.at(time), pattern.ending)
        : [],
    list: (folder, maxDepth = 1) =>
      filesUnder(confinement.verify(folder).replace(/\/$/, ""), maxDepth).map((file) => ({
        ...file,
        // Following links is slow, and few files are asked about.
        get isInUse() {
          return isInUse(file.path);
        },
      })),
    stat: (path) => disk.facts(confinement.verify(path)),
    move(from, to) {
      const [source, target] = [confinement.verify(from), confinement.verify(to)];
      const busy = [source, target].find(isInUse);
      if (busy) throw new Error(`${busy} is in use`);
      return disk.rename(source, target);
    },
    delete(given) {
      const path = confinement.verify(given);
      return !isInUse(path) && disk.remove(path);
    },
  };
}
