import { shared } from "./shared-state.js";

/** A severity. As in Log4j, a smaller `intLevel` is more severe. */
export interface Level {
  readonly name: string;
  readonly intLevel: number;
  /** Whether this level is `other` or more severe. */
  isAtLeast(other: Level): boolean;
  /** Its name. */
  toString(): string;
}

/** A level, or its name in any letter case. */
export type LevelInput = Level | string;

class NamedLevel implements Level {
  intLevel = 400;
  origin?: "standard" | "custom";

  constructor(readonly name: string) {}

  isAtLeast(other: Level): boolean {
    return this.intLevel <= other.intLevel;
  }

  toString(): string {
    return this.name;
  }
}

/** @internal */
export const levels = shared("levels", () => new Map<string, NamedLevel>());

/** @internal */
export function levelNamed(input: LevelInput): NamedLevel {
  const name = String(input).trim().toUpperCase();
  let level = levels.get(name);
  if (!level) levels.set(name, (level = new NamedLevel(name)));
  return level;
}

function standardLevel(name: string, intLevel: number): Level {
  return Object.assign(levelNamed(name), { intLevel, origin: "standard" });
}

/** The standard levels. */
export const Level = {
  OFF: standardLevel("OFF", 0),
  FATAL: standardLevel("FATAL", 100),
  ERROR: standardLevel("ERROR", 200),
  WARN: standardLevel("WARN", 300),
  INFO: standardLevel("INFO", 400),
  DEBUG: standardLevel("DEBUG", 500),
  TRACE: standardLevel("TRACE", 600),
  // The largest integer that every engine stores unboxed.
  ALL: standardLevel("ALL", 2 ** 30 - 1),
} as const;

/**
 * The level of that name. A custom level can be obtained before the configuration that defines it has loaded, and
 * ranks with INFO until then.
 */
export const getLevel: (name: LevelInput) => Level = levelNamed;
