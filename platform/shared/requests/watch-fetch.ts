import type { RequestWatcher } from "../../../src/platform.js";
import { addWatcher, beginWatch, type Watch } from "./watchers.js";
import { wrap } from "./wrap.js";

type Args = [input: unknown, init?: RequestInit | null];

/** The watch, and the arguments to call with. It leaves arguments that it cannot read for `fetch` to refuse. */
function prepare(args: Args): [Watch | undefined, Args] {
  try {
    const [input, init] = args;
    // It may be another frame's Request.
    const request = "url" in Object(input) ? (input as Request) : undefined;
    const given = init?.headers ?? request?.headers;
    // Reading an iterator would use it up.
    const headers = "next" in Object(given) ? undefined : new Headers(given);
    const takesHeader = !!headers && (init?.mode ?? request?.mode) !== "no-cors";
    const watch = beginWatch(
      String(init?.method ?? request?.method ?? "GET"),
      request?.url ?? input,
      takesHeader,
      headers?.get("traceparent"),
    );
    if (!watch?.traceparent) return [watch, args];
    headers?.set("traceparent", watch.traceparent);
    // Any options at all would reset a Request's referrer.
    const options: Record<string, unknown> =
      request && !init ? { referrer: request.referrer, referrerPolicy: request.referrerPolicy } : {};
    for (const key in init) options[key] = init[key as keyof RequestInit];
    const entries: [string, string][] = [];
    headers?.forEach((value, key) => entries.push([key, value]));
    // Another wrapper may spread them, which a Headers object does not survive.
    return [watch, [input, { ...options, headers: Object.fromEntries(entries) }]];
  } catch {
    return [undefined, args];
  }
}

export function wrapFetch(): () => void {
  return wrap<Args>(globalThis, "fetch", (call, _, given) => {
    const [watch, args] = prepare(given);
    const answer = call(...args) as Partial<Promise<Partial<Response> | undefined>> | undefined;
    if (!watch || !answer?.then) return answer;
    // The caller gets the new promise, so that a failure which nobody handles is still reported as unhandled.
    return answer.then(
      (response) => {
        watch.end({ status: response?.status });
        return response;
      },
      (thrown: unknown) => {
        const { name } = Object(thrown) as Partial<Error>;
        watch.end({ failure: typeof name === "string" ? name : "AbortError" });
        throw thrown;
      },
    );
  });
}

export const onFetch = (watcher: RequestWatcher): (() => void) => addWatcher(watcher, () => [wrapFetch()]);
