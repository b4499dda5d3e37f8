import type { AsyncScope } from "../../src/platform.js";

export function createAsyncScope<T>(): AsyncScope<T> {
  const { AsyncLocalStorage } = process.getBuiltinModule("node:async_hooks");
  const storage = new AsyncLocalStorage<T>();
  return { followsAwaits: true, current: () => storage.getStore(), run: (value, work) => storage.run(value, work) };
}
