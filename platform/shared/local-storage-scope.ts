import type { AsyncScope } from "../../src/platform.js";
import { builtIn } from "./built-in.js";

export function createAsyncScope<T>(): AsyncScope<T> {
  const { AsyncLocalStorage } = builtIn("node:async_hooks");
  const storage = new AsyncLocalStorage<T>();
  return { followsAwaits: true, current: () => storage.getStore(), run: (value, work) => storage.run(value, work) };
}
