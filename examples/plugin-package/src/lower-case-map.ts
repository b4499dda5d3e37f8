import { definePlugin, type ThreadContextMap } from "logferry";

function createLowerCaseMap(): ThreadContextMap {
  const entries = new Map<string, unknown>();
  return {
    get: (key) => entries.get(key.toLowerCase()),
    put: (key, value) => entries.set(key.toLowerCase(), value),
    remove: (key) => entries.delete(key.toLowerCase()),
    clear: () => entries.clear(),
    toObject: () => Object.fromEntries(entries),
  };
}

/** A ThreadContext map whose keys have no letter case, like HTTP headers. */
export const lowerCaseMap = definePlugin({
  name: "LowerCaseMap",
  category: "threadContextMap",
  create: () => createLowerCaseMap,
});
