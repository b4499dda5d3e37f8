import { definePlugin } from "../../plugins/define-plugin.js";
import { choiceOption, elementsOption } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import type { Rollover, RolloverAction, RolloverStrategy } from "../../plugins/rolling-plugins.js";
import { periodStart } from "./periods.js";

const common = {
  /** From 0, which only stores, to 9. */
  compressionLevel: countOption(undefined, -1),
  /** Done after each rollover. */
  actions: elementsOption<RolloverAction>("rolloverAction"),
};

function checkedLevel(level: number | undefined): number | undefined {
  if (Number(level) > 9) throw new Error("its compressionLevel is over 9");
  return level;
}

/** With no %i, an archive of an earlier period is replaced, but one of this period has lines that are still wanted. */
function freePath({ pattern, time, stat }: Rollover): string {
  const path = pattern.pathAt(time, 0);
  const taken = pattern.dateFormats.length ? stat(path + pattern.ending) : undefined;
  if (!taken || taken.modifiedAt < periodStart(pattern, time)) return path;
  let copy = 1;
  while (stat(`${path}.${copy}${pattern.ending}`)) copy++;
  return `${path}.${copy}`;
}

/** Removes and renumbers archives, so that one more fits from `min` to `max`. Gives its index. */
function makeRoom(rollover: Rollover, min: number, max: number, isNewestLowest: boolean): number {
  const { pattern, time, move } = rollover;
  const window = rollover.archives().filter(({ index }) => index >= min);
  const oldestFirst = isNewestLowest ? window.reverse() : window;
  const excess = oldestFirst.splice(0, Math.max(0, oldestFirst.length - (max - min)));
  for (const { path } of excess) rollover.delete(path);
  if (isNewestLowest) {
    for (const { index, path, ending } of oldestFirst) move(path, pattern.pathAt(time, index + 1) + ending);
    return min;
  }
  const next = (oldestFirst.at(-1)?.index ?? min - 1) + 1;
  if (next <= max) return next;
  for (const [at, { path, ending }] of oldestFirst.entries()) move(path, pattern.pathAt(time, min + at) + ending);
  return min + oldestFirst.length;
}

/** Renames the file to the pattern, and keeps a window of archives for each date. */
export const defaultRolloverStrategy = definePlugin({
  name: "DefaultRolloverStrategy",
  category: "rolloverStrategy",
  options: {
    /** The lowest index. */
    min: countOption(1, 0),
    /** The highest index. Beyond it, the oldest archive of that date is deleted. */
    max: countOption(7, 0),
    /** Whether the newest has the highest index or the lowest. `nomax` counts up for ever, and deletes none. */
    fileIndex: choiceOption(["max", "min", "nomax"], "max"),
    ...common,
  },
  create({ min, max, fileIndex, compressionLevel, actions }): RolloverStrategy {
    // These are Log4j's corrections.
    const lowest = Math.max(min, 1);
    const highest = max < lowest ? Math.max(lowest, 7) : max;
    return {
      compressionLevel: checkedLevel(compressionLevel),
      actions,
      choosePath(rollover) {
        const { pattern, time, archives } = rollover;
        if (!pattern.hasIndex) return freePath(rollover);
        if (fileIndex === "nomax") return pattern.pathAt(time, (archives().at(-1)?.index ?? 0) + 1);
        return pattern.pathAt(time, makeRoom(rollover, lowest, highest, fileIndex === "min"));
      },
    };
  },
});

const keepAtMost = (maxFiles: number): RolloverAction => ({
  execute(_, rollover) {
    const { pattern, time } = rollover;
    const finished = rollover.archives().filter(({ isInUse }) => !isInUse);
    // The file that is being written counts, if it is of the same period.
    const kept = maxFiles - Number(pattern.pathAt(time, 1) === pattern.pathAt(Date.now(), 1));
    for (const { path } of finished.slice(0, Math.max(0, finished.length - kept))) rollover.delete(path);
  },
});

/** Writes straight to the pattern's names, and renames nothing. It is the default without a `fileName`. */
export const directWriteRolloverStrategy = definePlugin({
  name: "DirectWriteRolloverStrategy",
  category: "rolloverStrategy",
  options: {
    /** The most files of one date. Beyond it the oldest is deleted. */
    maxFiles: countOption(),
    ...common,
  },
  create: ({ maxFiles, compressionLevel, actions }): RolloverStrategy => ({
    writesDirectly: true,
    compressionLevel: checkedLevel(compressionLevel),
    actions: maxFiles ? [keepAtMost(maxFiles), ...actions] : actions,
    choosePath({ pattern, time, archives }, finished) {
      const last = archives().at(-1);
      return pattern.pathAt(time, last ? last.index + Number(!!last.ending || last.path === finished) : 1);
    },
  }),
});
