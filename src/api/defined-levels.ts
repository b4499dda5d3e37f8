import { type Level, type LevelInput, levelNamed, levels } from "./level.js";

/** Defines a custom level, or moves one. */
export function defineLevel(name: string, intLevel: number): Level {
  const level = levelNamed(name);
  if (level.origin === "standard") throw new Error(`${level.name} is a standard level and cannot be redefined`);
  return Object.assign(level, { intLevel, origin: "custom" });
}

/** Like `getLevel`, but refuses a name that nothing has defined. */
export function parseLevel(input: LevelInput): Level {
  const level = levelNamed(input);
  if (level.origin) return level;
  const names = [...levels.values()].filter((known) => known.origin).join(", ");
  throw new Error(`"${String(input)}" is not a level. Use one of ${names}`);
}
