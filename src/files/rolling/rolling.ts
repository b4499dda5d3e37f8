import { isPromise } from "../../core/safety/is-promise.js";
import { attempt, warnOfFailure } from "../../core/safety/attempt.js";
import { withinTime } from "../../core/safety/time-limit.js";
import { type Compression, disk } from "../../platform.js";
import { type Confinement, nameIn } from "../paths.js";
import { wrongAnswer } from "./answers.js";
import { INDEX, type ParsedPattern } from "./file-pattern.js";
import type { Rollover, RolloverAction, RolloverStrategy, TriggeringPolicy } from "../../plugins/rolling-plugins.js";
import { rolloverAt, usageTest } from "./rollover.js";
import { directWriteRolloverStrategy } from "./strategies.js";

const ACTION_MS = 60_000;

/** It gives a promise only if an action does, so that the others are done even as a process ends. */
function perform(actions: readonly RolloverAction[], archive: string, rollover: Rollover): Promise<void> | undefined {
  const step = "A rollover action";
  for (const [at, action] of actions.entries()) {
    const result = attempt(step, () => action.execute(archive, rollover));
    if (isPromise(result))
      return withinTime(ACTION_MS, Promise.resolve(result))
        .catch(warnOfFailure.bind(undefined, step))
        .then(() => perform(actions.slice(at + 1), archive, rollover));
  }
  return undefined;
}

/** Asks one appender's strategy and actions, and checks what they answer. */
export class Rolling {
  constructor(
    readonly pattern: ParsedPattern,
    readonly policy: Required<TriggeringPolicy>,
    readonly strategy: RolloverStrategy,
    readonly actions: readonly RolloverAction[],
    readonly confinement: Confinement,
    readonly mode?: number,
  ) {}

  compressionAt(time: number): Compression | undefined {
    const { ending } = this.pattern;
    const zipEntry = ending === ".zip" ? nameIn(this.pattern.at(time).replace(INDEX, "")) : undefined;
    return ending ? { level: this.strategy.compressionLevel, zipEntry, mode: this.mode } : undefined;
  }

  /** Has room made for a new archive, and gives its path. */
  archivePath(time: number): string {
    const path = this.confinement.verify(this.#choose(this.strategy, time) + this.pattern.ending);
    if (usageTest()(path) && disk.facts(path)) throw new Error(`${path} is in use`);
    return path;
  }

  /** For direct writing: the file to begin with. Events need one, even if the strategy fails. */
  firstPath(): string {
    const choose = (strategy: RolloverStrategy): string => this.confinement.verify(this.#choose(strategy, Date.now()));
    return attempt("A rollover strategy", () => choose(this.strategy)) ?? choose(directWriteRolloverStrategy());
  }

  pathAfter(finished: string): string {
    return this.confinement.verify(this.#choose(this.strategy, Date.now(), finished));
  }

  /** The directly written files of that period that have yet to be compressed. */
  uncompressedAt(time: number): string[] {
    const { ending, hasIndex } = this.pattern;
    if (!ending) return [];
    const { archives, stat } = this.#rolloverAt(time);
    if (!hasIndex) return [this.pattern.pathAt(time, 0)].filter(stat);
    return archives().flatMap((archive) => (archive.ending ? [] : archive.path));
  }

  /** It neither throws nor rejects. */
  runActions(archive: string, time: number): Promise<void> | undefined {
    return perform(this.actions, archive, this.#rolloverAt(time));
  }

  #rolloverAt(time: number): Rollover {
    return rolloverAt(time, this.pattern, this.confinement);
  }

  #choose(strategy: RolloverStrategy, time: number, finished?: string): string {
    const path: unknown = strategy.choosePath(this.#rolloverAt(time), finished);
    if (typeof path === "string" && path.trim()) return path;
    throw wrongAnswer("choosePath", "a path", path);
  }
}
