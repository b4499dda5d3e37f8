import type { Data } from "./values/value.js";

/** The reading half of a context map. */
export interface ReadOnlyThreadContextMap {
  get(key: string): unknown;
  /** The entries, in an object that later changes leave alone. */
  toObject(): Data;
}

/** Stores the context data of one scope. */
export interface ThreadContextMap extends ReadOnlyThreadContextMap {
  put(key: string, value: unknown): void;
  remove(key: string): void;
  clear(): void;
}

/** A write copies the entries, so that an event can take them for nothing. */
export function createCopyOnWriteMap(): ThreadContextMap {
  let entries: Data = {};
  return {
    get: (key) => (Object.hasOwn(entries, key) ? entries[key] : undefined),
    toObject: () => entries,
    put(key, value) {
      entries = { ...entries, [key]: value };
    },
    remove(key) {
      entries = Object.fromEntries(Object.entries(entries).filter(([other]) => other !== key));
    },
    clear() {
      entries = {};
    },
  };
}
