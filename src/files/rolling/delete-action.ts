import { status } from "../../api/status.js";
import { attempt } from "../../core/safety/attempt.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { booleanOption, elementOption, required } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import { pathOption } from "../paths.js";
import type { ListedFile, RolloverAction } from "../../plugins/rolling-plugins.js";
import { allOf, conditionsOption } from "./path-conditions.js";

const byName = (a: ListedFile, b: ListedFile): number =>
  b.relativePath.localeCompare(a.relativePath, "en", { numeric: true });

/** The order in which a Delete looks at files, which matters to the conditions that accumulate. */
export const sortByModificationTime = definePlugin({
  name: "SortByModificationTime",
  category: "pathSorter",
  options: {
    /** With false, the oldest files are those that are kept. */
    recentFirst: booleanOption(true),
  },
  create: (given) => given,
});

/** Deletes the files under a folder that meet all of its conditions. It follows no link, and spares files that are being written. */
export const deleteAction = definePlugin({
  name: "Delete",
  category: "rolloverAction",
  options: {
    /** The folder. */
    basePath: required(pathOption()),
    /** 1 is the folder's own files, and 2 those of its folders too. */
    maxDepth: countOption(1, 0),
    /** Only says what it would delete. */
    testMode: booleanOption(false),
    /** At least one. */
    conditions: conditionsOption(),
    /** Without one, the newest files come first. */
    sorter: elementOption<{ readonly recentFirst: boolean }>("pathSorter"),
  },
  create({ basePath, maxDepth, testMode, conditions, sorter }): RolloverAction {
    if (!conditions.length)
      throw new Error("it needs a condition, such as <IfFileName>, or it would delete every file");
    const condition = allOf(conditions);
    const direction = sorter?.recentFirst === false ? -1 : 1;
    return {
      execute(_, rollover) {
        const files = rollover
          .list(basePath, maxDepth)
          .sort((a, b) => direction * (b.modifiedAt - a.modifiedAt || byName(a, b)));
        for (const { path, isInUse } of condition.select(files)) {
          if (isInUse) continue;
          if (testMode) status.warn(`Delete is in testMode, and would have deleted ${path}.`);
          else attempt(`Deleting ${path}`, () => rollover.delete(path));
        }
      },
    };
  },
});
