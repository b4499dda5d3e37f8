import { attempt } from "../../core/safety/attempt.js";
import { type Compression, disk } from "../../platform.js";
import { openPaths } from "../log-file.js";
import { type Confinement, folderOf, nameIn } from "../paths.js";
import { type FilePattern, INDEX } from "./file-pattern.js";
import { periodStart } from "./periods.js";
import type { RolloverStrategy, Strategy } from "./strategies.js";
import type { Trigger } from "./triggers.js";

interface Archive {
  readonly index: number;
  readonly path: string;
  readonly ending: string;
}

/** Decides the names of one appender's archives, and which of them go. */
export class Rolling {
  readonly #strategy: Strategy;

  constructor(
    readonly pattern: FilePattern,
    readonly trigger: Trigger,
    strategy: RolloverStrategy,
    readonly confinement: Confinement,
    readonly mode?: number,
  ) {
    this.#strategy = strategy.settings;
    confinement.admit(pattern.withIndex(pattern.at(Date.now()), 1));
  }

  compressionAt(time: number): Compression | undefined {
    const { ending } = this.pattern;
    const zipEntry = ending === ".zip" ? nameIn(this.pattern.at(time).replace(INDEX, "")) : undefined;
    return ending ? { level: this.#strategy.compressionLevel, zipEntry, mode: this.mode } : undefined;
  }

  /** Renumbers and removes earlier archives, and gives the path of the new one. */
  makeRoom(time: number): string {
    const { min, max, fileIndex } = this.#strategy;
    const stem = this.pattern.at(time);
    const pathOf = (index: number, ending = this.pattern.ending): string => this.#pathOf(stem, index) + ending;
    if (!this.pattern.hasIndex) return this.#freeName(pathOf(0, ""), time);
    const archives = this.#archivesOf(stem);
    if (fileIndex === "nomax") return pathOf((archives.at(-1)?.index ?? 0) + 1);
    const window = archives.filter(({ index }) => index >= min);
    const oldestFirst = fileIndex === "max" ? window : window.reverse();
    const excess = oldestFirst.splice(0, Math.max(0, oldestFirst.length - (max - min)));
    for (const { path } of excess) disk.remove(path);
    if (fileIndex === "min") {
      for (const { index, path, ending } of oldestFirst) disk.rename(path, pathOf(index + 1, ending));
      return pathOf(min);
    }
    const next = (oldestFirst.at(-1)?.index ?? min - 1) + 1;
    if (next <= max) return pathOf(next);
    for (const [at, { path, ending }] of oldestFirst.entries()) disk.rename(path, pathOf(min + at, ending));
    return pathOf(min + oldestFirst.length);
  }

  /** For writing straight to the pattern's names: the file to go on with, or the one that follows `finished`. */
  directPath(time: number, finished?: string): string {
    const stem = this.pattern.at(time);
    if (!this.pattern.hasIndex) return this.#pathOf(stem, 0);
    const last = this.#archivesOf(stem).at(-1);
    return this.#pathOf(stem, last ? last.index + Number(!!last.ending || last.path === finished) : 1);
  }

  /** The directly written files of that period that have yet to be compressed. */
  uncompressedAt(time: number): string[] {
    const { ending, hasIndex } = this.pattern;
    const stem = this.pattern.at(time);
    if (!ending) return [];
    if (!hasIndex) return [this.#pathOf(stem, 0)].filter((path) => disk.facts(path));
    return this.#archivesOf(stem).flatMap((archive) => (archive.ending ? [] : archive.path));
  }

  tidy(time: number, isDirect: boolean): void {
    if (isDirect && this.pattern.hasIndex) {
      // The file that is being written counts, if it is of the same period.
      const stem = this.pattern.at(time);
      const finished = this.#archivesOf(stem).filter(({ path }) => !openPaths.has(path));
      const kept = this.#strategy.maxFiles - Number(stem === this.pattern.at(Date.now()));
      for (const { path } of finished.slice(0, Math.max(0, finished.length - kept))) disk.remove(path);
    }
    for (const action of this.#strategy.actions) attempt("Delete", action.run.bind(action));
  }

  #pathOf(stem: string, index: number): string {
    return this.confinement.verify(this.pattern.withIndex(stem, index));
  }

  /** By their index. */
  #archivesOf(stem: string): Archive[] {
    const folder = folderOf(this.#pathOf(stem, 1));
    const [before = "", after = ""] = nameIn(stem).split(INDEX);
    const archives = disk.list(folder).flatMap(({ name, isFolder }) => {
      const ending = name.endsWith(after + this.pattern.ending) ? this.pattern.ending : "";
      const digits = name.slice(before.length, name.length - after.length - ending.length);
      const isOne = !isFolder && name === before + digits + after + ending && /^ *\d+$/.test(digits);
      return isOne ? { index: Number(digits), path: `${folder}/${name}`, ending } : [];
    });
    return archives.sort((a, b) => a.index - b.index);
  }

  /** With no %i, an archive of an earlier period is replaced, but one of this period has lines that are still wanted. */
  #freeName(path: string, time: number): string {
    const { ending, dates } = this.pattern;
    const taken = dates.length ? disk.facts(path + ending) : undefined;
    if (!taken || taken.modifiedAt < periodStart(this.pattern, time)) return path + ending;
    let copy = 1;
    while (disk.facts(`${path}.${copy}${ending}`)) copy++;
    return `${path}.${copy}${ending}`;
  }
}
