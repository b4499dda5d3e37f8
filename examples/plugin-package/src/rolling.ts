import { countOption, definePlugin, elementsOption, type RolloverAction } from "logferry";

/** Rolls a file over after that many events. */
export const countPolicy = definePlugin({
  name: "CountPolicy",
  category: "triggeringPolicy",
  options: { events: countOption(1000) },
  create: ({ events }) => ({ isTriggeringEvent: (_event, file) => file.events >= events }),
});

/** Numbers the archives 10, 20, 30 and so on, and renames none. */
export const stepStrategy = definePlugin({
  name: "StepStrategy",
  category: "rolloverStrategy",
  options: { actions: elementsOption<RolloverAction>("rolloverAction") },
  create: ({ actions }) => ({
    actions,
    choosePath: ({ archives, pattern, time }) => pattern.pathAt(time, (archives().at(-1)?.index ?? 0) + 10),
  }),
});

/** The name of each archive that was made. */
export const announced: string[] = [];

/** Stands for an upload. */
export const announceAction = definePlugin({
  name: "Announce",
  category: "rolloverAction",
  create: () => ({ execute: (archive) => void announced.push(archive.replace(/.*\//, "")) }),
});

/** Has a Delete look at the oldest files first. */
export const oldestFirst = definePlugin({
  name: "OldestFirst",
  category: "pathSorter",
  create: () => ({ recentFirst: false }),
});

/** Lets a Delete take every other file. */
export const ifEveryOther = definePlugin({
  name: "IfEveryOther",
  category: "pathCondition",
  create: () => ({ select: (files) => files.filter((_, at) => at % 2 === 1) }),
});
