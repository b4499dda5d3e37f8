import type { RequestWatcher } from "../../../src/platform.js";
import { wrapFetch } from "../../shared/requests/watch-fetch.js";
import { addWatcher, beginWatch } from "../../shared/requests/watchers.js";
import { wrap } from "../../shared/requests/wrap.js";

const FAILURES: Record<string, string> = { error: "NetworkError", abort: "AbortError", timeout: "TimeoutError" };

interface Opened {
  readonly method: unknown;
  readonly url: unknown;
  /** The `traceparent` that the application set. */
  theirs?: string;
  hasOurs?: boolean;
  isSent?: boolean;
  /** Only the event that says how it ended is still to come, which it does even if the request is opened anew. */
  isDone?: boolean;
  noteState?(): void;
  stopListening?(): void;
}

const opened = new WeakMap<XMLHttpRequest, Opened>();

function watchSending(xhr: XMLHttpRequest, request: Opened, send: () => unknown): unknown {
  const watch = beginWatch(String(request.method), request.url, true, request.theirs);
  request.isSent = true;
  if (!watch) return send();
  if (watch.traceparent) {
    xhr.setRequestHeader("traceparent", watch.traceparent);
    request.hasOurs = true;
  }
  const types = ["readystatechange", "load", ...Object.keys(FAILURES)];
  const end = (failure?: string): void => {
    request.stopListening?.();
    request.isDone = true;
    watch.end(failure ? { failure } : { status: xhr.status });
  };
  request.noteState = () => {
    if (!!request.isDone || xhr.readyState !== xhr.DONE) return;
    request.isDone = true;
    if (xhr.status) end();
  };
  const listener = ({ type }: Event): void => {
    if (type === "readystatechange") request.noteState?.();
    else if (request.isDone) end(FAILURES[type]);
  };
  for (const type of types) xhr.addEventListener(type, listener, true);
  request.stopListening = () => {
    for (const type of types) xhr.removeEventListener(type, listener, true);
  };
  try {
    return send();
  } catch (thrown) {
    // A synchronous request fails in this way.
    end((Object(thrown) as Partial<Error>).name ?? FAILURES.error);
    throw thrown;
  }
}

function wrapXhr(): (() => void)[] {
  const methods = (globalThis as Partial<typeof globalThis>).XMLHttpRequest?.prototype;
  return [
    wrap(methods, "open", (call, xhr: XMLHttpRequest, args) => {
      const earlier = opened.get(xhr);
      // The application's listener may come before ours.
      earlier?.noteState?.();
      const result = call(...args);
      if (!earlier?.isDone) earlier?.stopListening?.();
      opened.set(xhr, { method: args[0], url: args[1] });
      return result;
    }),
    wrap(methods, "setRequestHeader", (call, xhr: XMLHttpRequest, args) => {
      const request = typeof args[0] === "string" && /^traceparent$/i.test(args[0]) ? opened.get(xhr) : undefined;
      // A second value would be joined to ours, and spoil both.
      if (request?.hasOurs) return undefined;
      if (request) request.theirs = String(args[1]);
      return call(...args);
    }),
    wrap(methods, "send", (call, xhr: XMLHttpRequest, args) => {
      const request = opened.get(xhr);
      const isReady = request && !request.isSent && xhr.readyState === xhr.OPENED;
      return isReady ? watchSending(xhr, request, () => call(...args)) : call(...args);
    }),
  ];
}

export const onRequests = (watcher: RequestWatcher): (() => void) =>
  addWatcher(watcher, () => [wrapFetch(), ...wrapXhr()]);
