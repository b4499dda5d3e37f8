import { attempt, warnOfFailure } from "../../core/safety/attempt.js";
import { disk } from "../../platform.js";
import { openPaths } from "../log-file.js";
import { folderOf, nameIn } from "../paths.js";
import type { Rolling } from "./rolling.js";

/** A file that is on its way to being an archive. Its time and number let a later process finish the work. */
const IN_TRANSIT = /\.(\d+)-(\d+)\.rolling(\.tmp\d?)?$/;

interface Job {
  readonly source: string;
  readonly rolling: Rolling;
  readonly time: number;
  /** Whether the source has its final name already, but for the ending of a compressed file. */
  readonly isInPlace: boolean;
}

interface InTransit {
  readonly source: string;
  /** The name of the log that it comes from. */
  readonly of: string;
  readonly time: number;
  readonly number: number;
  readonly isPartial: boolean;
}

function inTransitBeside(path: string): InTransit[] {
  const folder = folderOf(path);
  return disk.list(folder).flatMap(({ name }) => {
    const [ending, time, number, partial] = IN_TRANSIT.exec(name) ?? [];
    if (!ending) return [];
    const of = name.slice(0, -ending.length);
    return { source: `${folder}/${name}`, of, time: Number(time), number: Number(number), isPartial: !!partial };
  });
}

/** Makes archives of finished files, in order. Compressing takes long, so it does not hold up the application. */
export class Archiver {
  whenDone?: Promise<void>;
  readonly #jobs: Job[] = [];
  #isWorking = false;
  #count = 0;

  /** Once this has returned, the path is free. `next` is the file that follows it. */
  archive(path: string, time: number, rolling: Rolling, isInPlace: boolean, next: string): void {
    const source = isInPlace
      ? path
      : `${path}.${Math.floor(time)}-${Date.now() * 1000 + (this.#count++ % 1000)}.rolling`;
    if (!isInPlace && !disk.rename(path, source)) return;
    openPaths.add(next);
    this.#add({ source, rolling, time, isInPlace });
  }

  isWaiting(path: string): boolean {
    return this.#jobs.some(({ source }) => source === path);
  }

  /** Takes up what a process that was killed has left. */
  resume(path: string, rolling: Rolling): void {
    const left = inTransitBeside(path).filter(({ of }) => of === nameIn(path));
    for (const { source } of left.filter(({ isPartial }) => isPartial)) disk.remove(source);
    for (const { source, time, isPartial } of left.sort((a, b) => a.number - b.number))
      if (!isPartial) this.#add({ source, rolling, time, isInPlace: false });
  }

  /** The same for files that have their final names. `path` is the one that is being written. */
  resumeDirect(path: string, rolling: Rolling): void {
    const partials = inTransitBeside(path);
    for (const time of [...partials.map(({ time }) => time), Date.now()]) {
      for (const source of rolling.uncompressedAt(time).filter((one) => !openPaths.has(one))) {
        for (const partial of partials.filter(({ of }) => of === nameIn(source))) disk.remove(partial.source);
        this.#add({ source, rolling, time, isInPlace: true });
      }
    }
  }

  /** For a process that is ending, which can wait for no action. */
  finishNow(): void {
    for (const job of this.#jobs.splice(0)) {
      const { source, rolling } = job;
      const packed = packedOf(job);
      try {
        // A compression that is under way goes on into a file that has no name.
        disk.remove(packed);
        const how = rolling.compressionAt(job.time);
        if (how) disk.compressNow(source, `${packed}2`, how);
        void this.#place(job, how ? `${packed}2` : source);
      } catch (thrown) {
        giveUp(job, `${packed}2`, thrown);
      }
    }
  }

  #add(job: Job): void {
    openPaths.add(job.source);
    this.#jobs.push(job);
    if (!this.#isWorking) this.whenDone = this.#work();
  }

  /** What needs neither compressing nor an action's promise is done within the call. */
  async #work(): Promise<void> {
    this.#isWorking = true;
    for (let job; (job = this.#jobs[0]);) {
      const isOurs = (): boolean => this.#jobs[0] === job;
      let acting: Promise<void> | undefined;
      try {
        const how = job.rolling.compressionAt(job.time);
        // Setting a compression up is not for the log call to pay.
        if (how) await Promise.resolve();
        if (how && isOurs()) await disk.compress(job.source, packedOf(job), how);
        if (isOurs()) acting = this.#place(job, how ? packedOf(job) : job.source);
      } catch (thrown) {
        if (isOurs()) giveUp(job, packedOf(job), thrown);
      }
      if (isOurs()) this.#jobs.shift();
      // The next archive could rename or delete the one that an action is using.
      if (acting) await acting;
    }
    this.#isWorking = false;
  }

  #place(job: Job, ready: string): Promise<void> | undefined {
    const { source, rolling, time, isInPlace } = job;
    const target = isInPlace ? source + rolling.pattern.ending : rolling.archivePath(time);
    if (ready !== target) disk.rename(ready, target);
    if (ready !== source) disk.remove(source);
    openPaths.delete(source);
    // An action may end the process, and the exit must not do this job again.
    if (this.#jobs[0] === job) this.#jobs.shift();
    return rolling.runActions(target, time);
  }
}

/** The lines stay where they are, and the next start tries again. */
function giveUp({ source }: Job, partial: string, thrown: unknown): void {
  warnOfFailure(`Archiving ${source}`, thrown);
  attempt(`Archiving ${source}`, () => disk.remove(partial));
}

const packedOf = ({ source, isInPlace, time }: Job): string =>
  isInPlace ? `${source}.${Math.floor(time)}-0.rolling.tmp` : `${source}.tmp`;
