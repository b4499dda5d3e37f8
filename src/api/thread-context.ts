import { createAsyncScope, waitUntil } from "../platform.js";
import { binding } from "./binding.js";
import type { Data } from "./values/value.js";
import { mergeData } from "./logger.js";
import { status } from "./status.js";
import { createCopyOnWriteMap, type ReadOnlyThreadContextMap, type ThreadContextMap } from "./thread-context-map.js";
import { currentThreadScope, type ThreadScope, threadScopes } from "./thread-scope.js";

function mapKind(): () => ThreadContextMap {
  return threadScopes.wantedMap ?? binding.provider?.()?.threadContextMap ?? createCopyOnWriteMap;
}

function putAll(map: ThreadContextMap, data: object): void {
  for (const [key, value] of Object.entries(mergeData(undefined, data))) map.put(key, value);
}

function copyOf(scope: ThreadScope | undefined): ThreadScope {
  const map = mapKind()();
  if (scope) putAll(map, scope.map.toObject());
  return { map, stack: scope?.stack ?? [] };
}

function scope(): ThreadScope {
  if (!threadScopes.outermost || threadScopes.outermostMap !== mapKind()) {
    threadScopes.outermostMap = mapKind();
    threadScopes.outermost = copyOf(threadScopes.outermost);
  }
  return currentThreadScope() ?? threadScopes.outermost;
}

function warnOfShortScope(): void {
  status.warn(
    "ThreadContext lasts only until the next await here. Use withLogging, and on Cloudflare the nodejs_als compatibility flag.",
  );
}

/** A Worker's requests share the outermost scope, so one that writes there gets a copy, for as long as no other can run. */
function writableScope(): ThreadScope {
  const current = scope();
  if (current !== threadScopes.outermost || !waitUntil?.(() => Promise.resolve((threadScopes.passing = undefined))))
    return current;
  warnOfShortScope();
  return (threadScopes.passing = copyOf(current));
}

/** Replaces the kind of map that ThreadContext uses, keeping its entries. `undefined` restores the default. */
export function setThreadContextMap(createMap: (() => ThreadContextMap) | undefined): void {
  threadScopes.wantedMap = createMap;
}

/** Data and a stack of labels that join every event logged in the current scope. */
export const ThreadContext = {
  put(key: string, value: unknown): void {
    writableScope().map.put(key, value);
  },
  putAll(data: object): void {
    putAll(writableScope().map, data);
  },
  get(key: string): unknown {
    return scope().map.get(key);
  },
  remove(key: string): void {
    writableScope().map.remove(key);
  },
  /** A copy of the data. */
  getContext(): Data {
    return { ...scope().map.toObject() };
  },
  /** A live view of the current scope's data that cannot change it. */
  getThreadContextMap(): ReadOnlyThreadContextMap {
    return { get: (key) => ThreadContext.get(key), toObject: () => ThreadContext.getContext() };
  },
  push(label: string): void {
    const current = writableScope();
    current.stack = [...current.stack, String(label)];
  },
  pop(): string | undefined {
    const current = writableScope();
    const top = current.stack.at(-1);
    current.stack = current.stack.slice(0, -1);
    return top;
  },
  peek(): string | undefined {
    return scope().stack.at(-1);
  },
  clearMap(): void {
    writableScope().map.clear();
  },
  clearStack(): void {
    writableScope().stack = [];
  },
  clearAll(): void {
    ThreadContext.clearMap();
    ThreadContext.clearStack();
  },
  /**
   * Calls `work` in a scope of its own: a copy of the current one, plus `data`. The scope follows awaits on Deno, Node
   * and Workers. In a browser it ends at the first await, so use `log.with` there.
   */
  run<T>(data: object, work: () => T): T {
    const inner = copyOf(scope());
    putAll(inner.map, data);
    const running = (threadScopes.running ??= createAsyncScope());
    if (waitUntil && !running.followsAwaits) warnOfShortScope();
    return running.run(inner, work);
  },
};
