import type { Level, LevelInput } from "../api/level.js";
import { parseLevel } from "../api/defined-levels.js";
import { attributeOption, type Defaulted } from "./option.js";

/** A level, or the name of one that is defined. */
export function levelOption<Fallback extends LevelInput | undefined = undefined>(
  fallback?: Fallback,
): Defaulted<LevelInput, Level, Fallback> {
  return attributeOption<LevelInput, Level, Fallback>("level", parseLevel, fallback);
}
