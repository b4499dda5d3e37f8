import { shared } from "../shared-state.js";

/** How much of a logged value is copied. They bound the work as well as the result. */
export interface ValueLimits {
  readonly maxDepth: number;
  /** Of one object, array, Map or Set. */
  readonly maxEntries: number;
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

export function cutText(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}[${text.length - length} more characters]` : text;
}
