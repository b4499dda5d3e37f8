import { Level } from "../../api/level.js";

/** For errors, as many for INFO and WARN, and as many again for the rest, so that none can push out what matters more. */
const MAX_HELD = 10_000;

/** Takes a place for an event from before the first configuration, or gives false. `taken` begins as an empty list. */
export function takeRoom(taken: number[], level: Level): boolean {
  const kind = +level.isAtLeast(Level.INFO) + +level.isAtLeast(Level.ERROR);
  return (taken[kind] = (taken[kind] ?? 0) + 1) <= MAX_HELD;
}
