import type { EndedRequest, RequestWatcher } from "../../../src/platform.js";
import { absoluteUrl, bareUrl } from "./bare-url.js";
import { ownRequests } from "./own-requests.js";

export interface Watch {
  /** The header to add. */
  readonly traceparent?: string;
  end(outcome: Pick<EndedRequest, "status" | "failure">): void;
}

/** A request that outlasts a configuration is told to the watchers of the next. */
const watchers = new Set<RequestWatcher>();
let unwrappers: (() => void)[] = [];

/** The wrappers are in place while there is any watcher. */
export function addWatcher(watcher: RequestWatcher, wrapAll: () => (() => void)[]): () => void {
  if (!watchers.size) unwrappers = wrapAll();
  watchers.add(watcher);
  return () => {
    if (watchers.delete(watcher) && !watchers.size) for (const unwrap of unwrappers) unwrap();
  };
}

/** Another wrapper may have added to the query. */
function isOurs(address: URL | undefined, bare: string): boolean {
  return [...ownRequests()].some(({ url }) => {
    const own = absoluteUrl(url);
    const query = [...(own?.searchParams ?? [])];
    return bareUrl(own) === bare && query.every(([key, value]) => address?.searchParams.getAll(key).includes(value));
  });
}

/** `theirs` is the `traceparent` that the request has already. Undefined for a request of the library's own. */
export function beginWatch(
  method: string,
  given: unknown,
  takesHeader: boolean,
  theirs?: string | null,
): Watch | undefined {
  const address = absoluteUrl(given);
  const url = bareUrl(address);
  if (isOurs(address, url)) return undefined;
  const isOwnOrigin = !!address?.host && address.origin === (globalThis as Partial<typeof globalThis>).location?.origin;
  const traceparent =
    takesHeader && !theirs && isOwnOrigin
      ? [...watchers].find((one) => "traceparent" in one)?.traceparent?.()
      : undefined;
  const started = [...watchers].find((one) => "onStart" in one)?.onStart?.(theirs ?? traceparent);
  const startedAt = performance.now();
  return {
    traceparent,
    end(outcome) {
      const durationMs = Math.round(performance.now() - startedAt);
      for (const watcher of watchers)
        watcher.onEnd?.({ method: method.toUpperCase(), url, durationMs, ...outcome }, started);
    },
  };
}
