import type { AsyncLocalStorage } from "node:async_hooks";
import type { AsyncScope } from "../../src/platform.js";
import { createSyncScope } from "../shared/sync-scope.js";

export function createAsyncScope<T>(): AsyncScope<T> {
  const Storage = (globalThis as { AsyncLocalStorage?: typeof AsyncLocalStorage }).AsyncLocalStorage;
  if (!Storage) return createSyncScope();
  const storage = new Storage<T>();
  return { followsAwaits: true, current: () => storage.getStore(), run: (value, work) => storage.run(value, work) };
}
