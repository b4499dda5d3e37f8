import type { RequestWatcher } from "../../../src/platform.js";
import { addWatcher, beginWatch, type Watch } from "./watchers.js";
import { wrap } from "./wrap.js";

type Args = [input: unknown, init?: RequestInit | null];

/** `fetch` reads these by name, so they count even where a loop over the options does not find them. */
const MEMBERS =
  "method headers body referrer referrerPolicy mode credentials cache redirect integrity keepalive signal duplex priority window".split(
    " ",
  );

/** A copy that `fetch` takes as it would the options themselves. */
function copyOf(init: Record<string, unknown> | undefined, request: Request | undefined): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  const given = MEMBERS.filter((key) => init?.[key] !== undefined);
  for (const key in init) options[key] = init[key];
  for (const key of given) options[key] = init?.[key];
  // Any member at all resets a Request's referrer, and the headers will be one.
  return request && !given.length
    ? { ...options, referrer: request.referrer, referrerPolicy: request.referrerPolicy }
    : options;
}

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
    const options = copyOf(init as Record<string, unknown> | undefined, request);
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
