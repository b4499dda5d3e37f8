// What the plugins of a rolling file implement, and what they are given.
import type { LogEvent } from "../core/events/log-event.js";

/** A rolling file's `filePattern`. */
export interface FilePattern {
  /** `.gz`, `.zip` or nothing. */
  readonly ending: string;
  /** Whether it has `%i`. */
  readonly hasIndex: boolean;
  /** The format of each `%d`. */
  readonly dateFormats: readonly string[];
  /** The absolute path for that time and index, without `ending`. */
  pathAt(time: number, index: number): string;
  /** The minutes by which the zone of its dates is ahead of UTC. */
  offsetAt(time: number): number;
}

/** The file that is being written. */
export interface ActiveFile {
  readonly path: string;
  /** In bytes, with what is buffered. It counts from 0 again after a rollover that found no new name. */
  readonly size: number;
  /** The events written since it was opened. */
  readonly events: number;
  /** When it was begun. For a file that was there already, when that was last written. */
  readonly startedAt: number;
}

/** Says when a rolling file is rolled over. It needs at least one of the first three methods. */
export interface TriggeringPolicy {
  /** Asked before each event. With true the file rolls over, and the event begins the next. */
  isTriggeringEvent?(event: LogEvent, file: ActiveFile): boolean;
  /** Asked when this process first opens the file. */
  isTriggeredAtStart?(file: ActiveFile): boolean;
  /** For rolling by time: the period of a file that was begun then, if it has one. */
  periodOf?(
    startedAt: number,
    pattern: FilePattern,
  ):
    | {
        /** The file rolls over before the first event from this time on. */
        readonly end: number;
        /** The time that its archive is named after. The default is `startedAt`. */
        readonly archiveTime?: number;
        /** Rolls over at `end`, without waiting for an event. */
        readonly isScheduled?: boolean;
      }
    | undefined;
  /** Called as the appender is built. It throws if the policy cannot work with that pattern. */
  validate?(pattern: FilePattern): void;
}

/** A file that was found under a folder. */
export interface ListedFile {
  readonly path: string;
  /** From that folder, with slashes. */
  readonly relativePath: string;
  readonly size: number;
  readonly modifiedAt: number;
  /** Whether this process is writing or archiving it. */
  readonly isInUse: boolean;
}

/** One rollover, with the means to work on its files. A path outside `allowedFolders` makes a method throw. */
export interface Rollover {
  /** The time that the file is named after. */
  readonly time: number;
  readonly pattern: FilePattern;
  /** The files that differ from the pattern's path for `time` only in their index, lowest first. */
  readonly archives: () => {
    readonly path: string;
    readonly index: number;
    /** The pattern's, or nothing if it is not compressed. */
    readonly ending: string;
    readonly isInUse: boolean;
  }[];
  /** The files under a folder, but for links and unfinished archives. The default depth of 1 is its own files. */
  readonly list: (folder: string, maxDepth?: number) => ListedFile[];
  /** Undefined if there is no such file. */
  readonly stat: (path: string) => { readonly size: number; readonly modifiedAt: number } | undefined;
  /** Makes folders, and replaces a file at `to`. It throws if either file is in use, and gives false if `from` is gone. */
  readonly move: (from: string, to: string) => boolean;
  /** False if the file is gone, or is in use and so is spared. */
  readonly delete: (path: string) => boolean;
}

/** Says what becomes of a rolling file that is finished. */
export interface RolloverStrategy {
  /**
   * Makes room among the earlier archives, and gives the path of the new one, to which the pattern's `ending` is added.
   * With `writesDirectly` it gives the file to write: the one after `finished`, or without that the one to begin with.
   */
  choosePath(rollover: Rollover, finished?: string): string;
  /** Whether events go straight to the paths that it gives. The appender then has no `fileName`. */
  readonly writesDirectly?: boolean;
  /** From 0, which only stores, to 9. */
  readonly compressionLevel?: number;
  /** Done in order, once an archive is complete. */
  readonly actions?: readonly RolloverAction[];
}

/** Something that is done after each rollover. */
export interface RolloverAction {
  /** `archive` is the new archive's path. Later actions and archives wait for a promise, for a minute at most. */
  execute(archive: string, rollover: Rollover): unknown;
}

/** Decides which files a Delete takes. */
export interface PathCondition {
  /** Gives those of the files that meet it. They come in the order of the Delete's sorter. */
  select(files: readonly ListedFile[]): readonly ListedFile[];
}
