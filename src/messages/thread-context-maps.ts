import type { Data } from "../api/values/value.js";
import { createCopyOnWriteMap, type ThreadContextMap } from "../api/thread-context-map.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** Copies its entries at each write, so that events take them for nothing. It is the default. */
export const copyOnWriteThreadContextMap = definePlugin({
  name: "CopyOnWriteThreadContextMap",
  aliases: ["CopyOnWriteSortedArrayThreadContextMap", "DefaultThreadContextMap"],
  category: "threadContextMap",
  create: (): (() => ThreadContextMap) => createCopyOnWriteMap,
});

function createGarbageFreeMap(): ThreadContextMap {
  const entries = new Map<string, unknown>();
  let copy: Data | undefined;
  return {
    get: (key) => entries.get(key),
    toObject: () => (copy ??= Object.fromEntries(entries)),
    put(key, value) {
      entries.set(key, value);
      copy = undefined;
    },
    remove(key) {
      if (entries.delete(key)) copy = undefined;
    },
    clear() {
      entries.clear();
      copy = undefined;
    },
  };
}

/** Writes in place. The first event after a change makes the only copy. */
export const garbageFreeThreadContextMap = definePlugin({
  name: "GarbageFreeThreadContextMap",
  aliases: ["GarbageFreeSortedArrayThreadContextMap"],
  category: "threadContextMap",
  create: (): (() => ThreadContextMap) => createGarbageFreeMap,
});
