import type { FileFacts } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { attributeOption, elementsOption, type Option, required } from "../../plugins/option.js";
import { countOption, sizeOption } from "../../plugins/quantity-options.js";
import { regexOption } from "../../plugins/regex-option.js";
import { revealInPath } from "../paths.js";

/** `path` is relative to the base path. */
export interface Candidate extends FileFacts {
  readonly path: string;
}

type Test = (file: Candidate) => boolean;

/** Decides which files a Delete takes. */
export interface PathCondition {
  /** @internal Gives the test for one pass over the files. */
  begin(): Test;
}

export const conditionsOption = (): Option<readonly PathCondition[], readonly PathCondition[]> =>
  elementsOption<PathCondition>("pathCondition");

export const allOf = (conditions: readonly PathCondition[]): PathCondition => ({
  begin() {
    const tests = conditions.map((condition) => condition.begin());
    return (file) => tests.every((test) => test(file));
  },
});

const nested = {
  /** Asked only about the files that meet this one. */
  conditions: conditionsOption(),
};

const withNested = (conditions: readonly PathCondition[], begin: () => Test): PathCondition =>
  allOf([{ begin }, ...conditions]);

const GLOB_PARTS: Record<string, string> = { "**": ".*", "*": "[^/]*", "?": "[^/]", "{": "(?:", "}": ")" };

function parseGlob(glob: string): RegExp {
  let depth = 0;
  const source = glob.replace(/\*\*|\[!?[^\]]+\]|\\?[^]/g, (part) => {
    depth += Number(part === "{") - Number(part === "}");
    if (part.length > 2) return part.replace(/^\[!/, "[^");
    return part === "," && depth ? "|" : (GLOB_PARTS[part] ?? part.slice(-1).replace(/\W/, "\\$&"));
  });
  return new RegExp(`^(?:${source})$`, "s");
}

/** Matches a file's path, relative to the base path. */
export const ifFileName = definePlugin({
  name: "IfFileName",
  category: "pathCondition",
  options: {
    /** `*` and `?` match within one name, and `**` across folders. It also takes `[a-z]` and `{a,b}`. */
    glob: {
      ...attributeOption("string", (text: string) => parseGlob(revealInPath(text).replace(/^glob:/, ""))),
      keepsMarks: true,
    },
    /** In place of `glob`. It must match the whole path. */
    regex: regexOption(),
    ...nested,
  },
  create({ glob, regex, conditions }): PathCondition {
    const pattern = glob ?? (regex && new RegExp(`^(?:${regex.source})$`, regex.flags.replace("g", "")));
    if (!pattern) throw new Error("it needs the attribute glob or regex");
    return withNested(
      conditions,
      () =>
        ({ path }) =>
          pattern.test(path),
    );
  },
});

const UNITS_MS = [86_400_000, 3_600_000, 60_000, 1000];

function parseAge(text: string): number {
  const [whole, ...counts] = /^P?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$/i.exec(String(text).trim()) ?? [];
  if (!whole || !counts.some(Boolean)) throw new Error(`"${text}" is not an age such as 30d, 12h or P1DT12H`);
  if (/^P[^T]*M/i.test(whole))
    throw new Error(`"${text}" would be months, which an age cannot have. Give days, or for minutes write PT`);
  return UNITS_MS.reduce((sum, unit, at) => sum + unit * Number(counts[at] ?? 0), 0);
}

/** Matches files that were last written at least that long ago. */
export const ifLastModified = definePlugin({
  name: "IfLastModified",
  category: "pathCondition",
  options: {
    /** Such as `30d`, `12h` or `P1DT12H`. */
    age: required(attributeOption("age", parseAge)),
    ...nested,
  },
  create: ({ age, conditions }): PathCondition =>
    withNested(
      conditions,
      () =>
        ({ modifiedAt }) =>
          Date.now() - Math.floor(modifiedAt) >= age,
    ),
});

function beyond(limit: number, measure: (file: Candidate) => number): () => Test {
  return () => {
    let sum = 0;
    return (file) => (sum += measure(file)) > limit;
  };
}

/** Matches the files after the first so many that it is asked about. */
export const ifAccumulatedFileCount = definePlugin({
  name: "IfAccumulatedFileCount",
  category: "pathCondition",
  options: {
    /** The number of files to keep. */
    exceeds: required(countOption(undefined, 0)),
    ...nested,
  },
  create: ({ exceeds, conditions }): PathCondition =>
    withNested(
      conditions,
      beyond(exceeds, () => 1),
    ),
});

/** Matches the files from the one that takes their total size beyond a limit. */
export const ifAccumulatedFileSize = definePlugin({
  name: "IfAccumulatedFileSize",
  category: "pathCondition",
  options: {
    /** The size to keep. */
    exceeds: required(sizeOption()),
    ...nested,
  },
  create: ({ exceeds, conditions }): PathCondition =>
    withNested(
      conditions,
      beyond(exceeds, ({ size }) => size),
    ),
});

const inside = {
  /** At least one. */
  conditions: conditionsOption(),
};

function some(conditions: readonly PathCondition[]): readonly PathCondition[] {
  if (conditions.length) return conditions;
  throw new Error("it needs a condition inside it");
}

/** Matches if all of the conditions inside it do. */
export const ifAll = definePlugin({
  name: "IfAll",
  category: "pathCondition",
  options: inside,
  create: ({ conditions }): PathCondition => allOf(some(conditions)),
});

const not = (condition: PathCondition): PathCondition => ({
  begin() {
    const test = condition.begin();
    return (file) => !test(file);
  },
});

/** Matches if any of the conditions inside it does. */
export const ifAny = definePlugin({
  name: "IfAny",
  category: "pathCondition",
  options: inside,
  create: ({ conditions }): PathCondition => not(allOf(some(conditions).map(not))),
});

/** Matches if the condition inside it does not. */
export const ifNot = definePlugin({
  name: "IfNot",
  category: "pathCondition",
  options: inside,
  create: ({ conditions }): PathCondition => not(allOf(some(conditions))),
});
