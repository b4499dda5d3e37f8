import { definePlugin } from "../../plugins/define-plugin.js";
import { choiceOption, elementsOption } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import type { RolloverAction } from "./delete-action.js";

export interface Strategy {
  readonly isDirect: boolean;
  readonly min: number;
  readonly max: number;
  readonly fileIndex: "max" | "min" | "nomax";
  readonly maxFiles: number;
  readonly compressionLevel?: number;
  readonly actions: readonly RolloverAction[];
}

/** Says what becomes of a rolling file that is finished. */
export interface RolloverStrategy {
  /** @internal */
  readonly settings: Strategy;
}

const common = {
  /** From 0, which only stores, to 9. */
  compressionLevel: countOption(undefined, -1),
  /** Done after each rollover. */
  actions: elementsOption<RolloverAction>("rolloverAction"),
};

function strategyOf(given: Partial<Strategy> & Pick<Strategy, "actions">): RolloverStrategy {
  if (Number(given.compressionLevel) > 9) throw new Error("its compressionLevel is over 9");
  return {
    settings: { isDirect: false, min: 1, max: 1, fileIndex: "max", ...given, maxFiles: given.maxFiles ?? Infinity },
  };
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
  create({ min, max, ...rest }): RolloverStrategy {
    // These are Log4j's corrections.
    const lowest = Math.max(min, 1);
    return strategyOf({ ...rest, min: lowest, max: max < lowest ? Math.max(lowest, 7) : max });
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
  create: (given): RolloverStrategy => strategyOf({ ...given, isDirect: true }),
});
