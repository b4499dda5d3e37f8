import { status } from "../../api/status.js";
import { attempt } from "../../core/safety/attempt.js";
import { disk } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { booleanOption, elementOption, required } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import { configurationOption } from "../../plugins/structure-options.js";
import { openPaths } from "../log-file.js";
import { Confinement, pathOption } from "../paths.js";
import { allOf, type Candidate, conditionsOption } from "./path-conditions.js";

/** Something that is done after each rollover. */
export interface RolloverAction {
  /** @internal */
  run(): void;
}

function filesUnder(base: string, depth: number, folder = ""): Candidate[] {
  return (depth ? disk.list(`${base}/${folder}`) : []).flatMap(({ name, isFolder }) => {
    const path = folder + name;
    const facts = isFolder || /\.rolling(\.tmp\d?)?$/.test(name) ? undefined : disk.facts(`${base}/${path}`);
    return isFolder ? filesUnder(base, depth - 1, `${path}/`) : facts ? { path, ...facts } : [];
  });
}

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
    configuration: configurationOption(),
  },
  create({ basePath, maxDepth, testMode, conditions, sorter, configuration }): RolloverAction {
    if (!conditions.length)
      throw new Error("it needs a condition, such as <IfFileName>, or it would delete every file");
    const confinement = new Confinement(configuration);
    return {
      run() {
        const base = confinement.verify(basePath).replace(/\/$/, "");
        const test = allOf(conditions).begin();
        const direction = sorter?.recentFirst === false ? -1 : 1;
        const byName = (a: Candidate, b: Candidate): number => b.path.localeCompare(a.path, "en", { numeric: true });
        const files = filesUnder(base, maxDepth).sort(
          (a, b) => direction * (b.modifiedAt - a.modifiedAt || byName(a, b)),
        );
        const spared = new Set([...openPaths].map((path) => disk.real(path)));
        for (const path of files.filter(test).map((file) => `${base}/${file.path}`)) {
          if (spared.has(disk.real(path))) continue;
          if (testMode) status.warn(`Delete is in testMode, and would have deleted ${path}.`);
          else attempt(`Deleting ${path}`, () => disk.remove(path));
        }
      },
    };
  },
});
