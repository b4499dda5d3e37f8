import { definePlugin } from "../../plugins/define-plugin.js";
import { attributeOption, elementsOption, type Option, required } from "../../plugins/option.js";
import { countOption, sizeOption } from "../../plugins/quantity-options.js";
import { regexOption } from "../../plugins/regex-option.js";
import { revealInPath } from "../paths.js";
import { hasMethod, wrongAnswer } from "./answers.js";
import type { ListedFile, PathCondition } from "../../plugins/rolling-plugins.js";

type Files = readonly ListedFile[];

export const conditionsOption = (): Option<readonly PathCondition[], readonly PathCondition[]> =>
  elementsOption<PathCondition>("pathCondition");

/** Nonsense is thrown, and not taken for "none", which an IfNot would turn into "all". */
function selectedBy(condition: PathCondition, files: Files): Files {
  const answer: unknown = condition.select([...files]);
  const chosen = Array.isArray(answer) ? new Set<unknown>(answer) : undefined;
  const selected = files.filter((file) => chosen?.has(file));
  if (selected.length === chosen?.size) return selected;
  throw wrongAnswer("a path condition's select", "an array of the files that it was given", answer);
}

/** Each is asked only about the files that meet those before it. */
export function allOf(conditions: readonly PathCondition[]): PathCondition {
  if (!conditions.every((condition) => hasMethod(condition, "select")))
    throw new Error("a path condition needs the method select");
  return { select: (files) => conditions.reduce((left, condition) => selectedBy(condition, left), files) };
}

const nested = {
  /** Asked only about the files that meet this one. */
  conditions: conditionsOption(),
};

const withNested = (conditions: readonly PathCondition[], select: PathCondition["select"]): PathCondition =>
  allOf([{ select }, ...conditions]);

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
    return withNested(conditions, (files) => files.filter(({ relativePath }) => pattern.test(relativePath)));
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
    withNested(conditions, (files) => files.filter(({ modifiedAt }) => Date.now() - Math.floor(modifiedAt) >= age)),
});

/** Matches the files after the first so many that it is asked about. */
export const ifAccumulatedFileCount = definePlugin({
  name: "IfAccumulatedFileCount",
  category: "pathCondition",
  options: {
    /** The number of files to keep. */
    exceeds: required(countOption(undefined, 0)),
    ...nested,
  },
  create: ({ exceeds, conditions }): PathCondition => withNested(conditions, (files) => files.slice(exceeds)),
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
    withNested(conditions, (files) => {
      let sum = 0;
      return files.filter(({ size }) => (sum += size) > exceeds);
    }),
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

/** Not all of them. */
function not(...conditions: readonly PathCondition[]): PathCondition {
  const all = allOf(conditions);
  return {
    select(files) {
      const met = new Set(all.select(files));
      return files.filter((file) => !met.has(file));
    },
  };
}

/** Matches if any of the conditions inside it does. */
export const ifAny = definePlugin({
  name: "IfAny",
  category: "pathCondition",
  options: inside,
  create: ({ conditions }): PathCondition => not(...some(conditions).map((condition) => not(condition))),
});

/** Matches if the condition inside it does not. */
export const ifNot = definePlugin({
  name: "IfNot",
  category: "pathCondition",
  options: inside,
  create: ({ conditions }): PathCondition => not(...some(conditions)),
});
