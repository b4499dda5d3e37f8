import { shared } from "../shared-state.js";

/** How much of a logged value is copied. They bound the work as well as the result. */
export interface ValueLimits {
  /** The levels of nesting that are copied. */
  readonly maxDepth: number;
  /** Of one object, array, Map or Set. */
  readonly maxEntries: number;
  /** The characters that are kept of one string. */
  readonly maxStringLength: number;
  /** Roughly the characters that one value may come to. */
  readonly maxSize: number;
}

export const DEFAULT_LIMITS: ValueLimits = {
  maxDepth: 12,
  maxEntries: 1000,
  maxStringLength: 100_000,
  maxSize: 1_000_000,
};

/** Set while a call is logged, since messages and their factories copy values without knowing the configuration. */
export const limits = shared("limits", () => ({ current: DEFAULT_LIMITS }));

/** At most `length` code units. Back ends refuse half of a surrogate pair, so none is left. */
export function startOf(text: string, length = Infinity): string {
  return text.slice(0, Number(text.codePointAt(length - 1)) > 0xffff ? length - 1 : length);
}

export function cutText(text: string, length: number): string {
  if (text.length <= length) return text;
  const start = startOf(text, length);
  return `${start}[${text.length - start.length} more characters]`;
}

/** As `startOf`, from the other end. */
export function endOf(text: string, length: number): string {
  return text.slice(Math.max(0, text.length - length)).replace(/^[\udc00-\udfff]/, "");
}
