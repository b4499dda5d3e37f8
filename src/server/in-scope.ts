import { currentThreadScope, threadScopes } from "../api/thread-scope.js";

type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** Makes `callback` run in the present ThreadContext, whoever calls it later. */
export function inScope(callback: Callback): Callback {
  const { running } = threadScopes;
  const scope = currentThreadScope();
  if (!running || !scope) return callback;
  return function (...args) {
    return running.run(scope, () => callback.apply(this, args));
  };
}
