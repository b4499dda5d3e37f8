import { definePlugin, keyValueQueue, type KeyValueStore, sizeOption } from "logferry";

const store: KeyValueStore = {
  get: (key) => localStorage.getItem(key),
  set: (key, text) => localStorage.setItem(key, text),
  delete: (key) => localStorage.removeItem(key),
  keys: () => Object.keys(localStorage),
};

/** Keeps an appender's events in localStorage until they are delivered. */
export const localStorageQueue = definePlugin({
  name: "LocalStorageQueue",
  category: "queue",
  options: { maxSize: sizeOption("1MB") },
  create: ({ maxSize }) => keyValueQueue({ store, maxSize }),
});
