import { shared } from "../api/shared-state.js";
import type { Formatted, Framing } from "../core/appending/layout.js";
import type { Manager } from "../core/appending/manager.js";
import type { LogEvent } from "../core/events/log-event.js";
import { drainWaiting } from "../core/hierarchy/ring-buffer.js";
import { attempt } from "../core/safety/attempt.js";
import { onLifecycle, setTimer } from "../platform.js";
import { LogFile } from "./log-file.js";
import type { Confinement } from "./paths.js";
import { Archiver } from "./rolling/archiver.js";
import type { ActiveFile } from "../plugins/rolling-plugins.js";
import type { Rolling } from "./rolling/rolling.js";

/** After a rollover that failed, the file grows for this long before the next try. */
const RETRY_MS = 10_000;
const MAX_REMEMBERED = 100_000;

/** A route or a configuration that comes back must neither empty its file again, nor take that for a start. */
const opened = shared("openedFiles", () => new Set<string>());

/** What one appender asks of its file. */
export interface FileSettings {
  /** Absent if it writes straight to the names of its pattern. */
  readonly path?: string;
  readonly framing: Framing;
  readonly isEmptied: boolean;
  readonly mode?: number;
  readonly confinement: Confinement;
  readonly rolling?: Rolling;
}

/** Owns one file for all of its appenders, and across configurations. */
export class FileManager implements Manager {
  readonly #users: FileSettings[] = [];
  readonly #archiver = new Archiver();
  readonly #stopListening = onLifecycle((event) => {
    if (event !== "exiting" && event !== "failing") return;
    drainWaiting();
    this.#isExiting ||= event === "exiting";
    if (this.#isExiting) this.#close();
    else this.#file?.flush();
    this.#archiver.finishNow();
  });
  /** The latest that roll, or else the latest. */
  #settings!: FileSettings;
  #file?: LogFile;
  #startedAt = 0;
  #dueAt = Infinity;
  /** What the file held at a rollover that found no new name for it. */
  #sizeBefore = 0;
  #events = 0;
  #restsUntil = 0;
  #isExiting = false;
  #isRolling = false;
  #cancelTimer?: () => void;

  /** Returns a function that takes them back. */
  use(settings: FileSettings): () => void {
    const choose = (): void => {
      this.#settings = this.#users.filter(({ rolling }) => rolling).at(-1) ?? this.#users.at(-1) ?? this.#settings;
      this.#plan();
    };
    this.#users.push(settings);
    choose();
    return () => {
      this.#users.splice(this.#users.indexOf(settings), 1);
      choose();
    };
  }

  open(): LogFile {
    if (this.#file) return this.#file;
    const { path: fixed, rolling, isEmptied } = this.#settings;
    const path = fixed ?? this.#whileRolling(() => (rolling as Rolling).firstPath());
    const isFirst = !opened.has(path);
    const file = this.#begin(path, isEmptied && isFirst);
    if (opened.size < MAX_REMEMBERED) opened.add(path);
    if (!isFirst || !rolling) return file;
    const isDue = this.#whileRolling(() => {
      attempt(`Archiving ${path}`, () => {
        if (fixed) this.#archiver.resume(path, rolling);
        else this.#archiver.resumeDirect(path, rolling);
        if (this.#isExiting) this.#archiver.finishNow();
      });
      return rolling.policy.isTriggeredAtStart(this.#describe(file, file.found.size));
    });
    if (!isDue) return file;
    this.#roll(true);
    return this.open();
  }

  write(record: Formatted, bufferSize: number, event: LogEvent): void {
    if (this.#isRolling) throw new Error("it was logged from inside that file's rollover");
    let file = this.#file ?? this.open();
    const isTriggered = this.#settings.rolling?.policy.isTriggeringEvent(event, this.#describe(file, file.size));
    if (isTriggered || (this.#dueAt !== Infinity && Date.now() >= this.#dueAt)) {
      this.#roll();
      file = this.open();
    }
    file.write(record, this.#isExiting ? 0 : bufferSize);
    this.#events++;
  }

  async flush(): Promise<void> {
    this.#file?.flush();
    await this.#archiver.whenDone;
  }

  async stop(): Promise<void> {
    this.#close();
    await this.#archiver.whenDone;
    this.#stopListening();
  }

  #describe({ path }: LogFile, size: number): ActiveFile {
    return { path, size: size - this.#sizeBefore, events: this.#events, startedAt: this.#startedAt };
  }

  /** Plugins run in `work`, and what they log has no file to go to. */
  #whileRolling<T>(work: () => T): T {
    this.#isRolling = true;
    try {
      return work();
    } finally {
      this.#isRolling = false;
    }
  }

  #begin(path: string, isEmptied = false): LogFile {
    const { framing, mode, confinement } = this.#settings;
    const file = (this.#file = new LogFile(confinement.verify(path), framing, isEmptied, mode));
    this.#sizeBefore = this.#events = 0;
    this.#startedAt = file.hasContent ? Math.min(file.found.modifiedAt, Date.now()) : Date.now();
    this.#plan();
    return file;
  }

  #plan(): void {
    const rolling = this.#file && this.#settings.rolling;
    const period = rolling?.policy.periodOf(this.#startedAt, rolling.pattern);
    this.#dueAt = period?.end ?? Infinity;
    this.#cancelTimer?.();
    if (!period?.isScheduled || this.#dueAt === Infinity) return;
    this.#cancelTimer = setTimer(
      () => {
        if (Date.now() >= this.#dueAt)
          attempt("A rollover", () => {
            this.#roll();
          });
        else this.#plan();
      },
      this.#dueAt - Date.now() + 1,
    );
  }

  #close(): void {
    this.#cancelTimer?.();
    this.#file?.close();
    this.#file = undefined;
  }

  /** It is over before the next line is written, so no line can fall between two files. */
  #roll(evenIfEmpty = false): void {
    const { path: fixed, rolling } = this.#settings;
    const file = this.#file;
    if (!file || !rolling || Date.now() < this.#restsUntil) return;
    if (fixed && !file.hasContent && !evenIfEmpty) {
      this.#startedAt = Date.now();
      this.#plan();
      return;
    }
    const time = rolling.policy.periodOf(this.#startedAt, rolling.pattern)?.archiveTime ?? this.#startedAt;
    this.#close();
    const next = this.#whileRolling(() =>
      attempt(`The rollover of ${file.path}`, () => {
        const path = fixed ?? rolling.pathAfter(file.path);
        // What was added to it would go when its archive is complete.
        if (this.#archiver.isWaiting(path)) throw new Error(`${path} is being archived`);
        if (path !== file.path || fixed) this.#archiver.archive(file.path, time, rolling, !fixed, path);
        return path;
      }),
    );
    if (next === undefined) this.#restsUntil = Date.now() + RETRY_MS;
    const startedAt = this.#startedAt;
    this.#begin(next ?? file.path);
    if (this.#isExiting) this.#archiver.finishNow();
    if (!fixed && next === file.path) {
      // The pattern has no other name for it until its date changes, so it may grow by as much again.
      this.#startedAt = Date.now();
      this.#plan();
      this.#sizeBefore = file.size;
    }
    if (next !== undefined) return;
    // What it holds still belongs to the earlier period.
    this.#startedAt = startedAt;
    this.#dueAt = Math.min(this.#dueAt, this.#restsUntil);
  }
}
