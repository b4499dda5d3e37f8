import { getLevel } from "../../api/level.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { definePlugin, type Outputs } from "../../plugins/define-plugin.js";
import {
  booleanOption,
  elementsOption,
  nameOption,
  type Option,
  required,
  stringOption,
} from "../../plugins/option.js";

/** Chooses a PatternLayout's pattern for each event. */
export interface PatternSelector {
  /** Every pattern that it may choose, so that mistakes in them are found at once. */
  readonly patterns: readonly string[];
  /** Returns one of `patterns`. */
  select(event: LogEvent): string;
  readonly alwaysWriteExceptions?: boolean;
  readonly disableAnsi?: boolean;
}

/** The text of a pattern, which a PatternLayout will compile. */
export function patternTextOption(): Option<string, string | undefined> {
  return { ...stringOption(), type: "pattern", keepsMarks: true };
}

/** The pattern for one marker or level. */
export const patternMatch = definePlugin({
  name: "PatternMatch",
  category: "patternMatch",
  options: {
    /** The name of the marker or level. */
    key: required(nameOption()),
    /** The pattern for its events. */
    pattern: required(patternTextOption()),
  },
  create: (match) => match,
});

const options = {
  /** Tried in order. */
  matches: elementsOption<{ readonly key: string; readonly pattern: string }>("patternMatch"),
  /** For events that none matches. Without one, `%m%n`. */
  defaultPattern: patternTextOption(),
  /** Overrules the layout's. */
  alwaysWriteExceptions: booleanOption(),
  /** Overrules the layout's. */
  disableAnsi: booleanOption(),
};

function selectorBy(
  { matches, defaultPattern = "%m%n", ...settings }: Outputs<typeof options>,
  test: (event: LogEvent, key: string) => boolean | undefined,
): PatternSelector {
  return {
    ...settings,
    patterns: [defaultPattern, ...matches.map(({ pattern }) => pattern)],
    select: (event) => matches.find(({ key }) => test(event, key))?.pattern ?? defaultPattern,
  };
}

/** Chooses the first pattern whose key is the event's marker or an ancestor of it. */
export const markerPatternSelector = definePlugin({
  name: "MarkerPatternSelector",
  category: "patternSelector",
  options,
  create: (given) => selectorBy(given, (event, key) => event.marker?.isInstanceOf(key)),
});

/** Chooses the pattern whose key is the event's level. */
export const levelPatternSelector = definePlugin({
  name: "LevelPatternSelector",
  category: "patternSelector",
  options,
  create: (given) => selectorBy(given, (event, key) => event.level === getLevel(key)),
});
