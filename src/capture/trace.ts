import { shared } from "../api/shared-state.js";
import type { Data } from "../api/values/value.js";
import { pagePath } from "../platform.js";
import { activeSpan, type SpanIds } from "./moment.js";

/** A span that records nothing has ids that are all zeros. */
export const validIds = (span: SpanIds | undefined): SpanIds | undefined =>
  /^(?!0+$)[\da-f]{32}$/.test(span?.traceId ?? "") ? span : undefined;

/** Ids that the application gave stay, but a span of the same trace is nearer to the event than a request's parent. */
export function withSpan(context: Data, span: SpanIds | undefined): Data {
  const { traceId, spanId } = validIds(span) ?? {};
  return traceId && (context.traceId ?? traceId) === traceId ? { ...context, traceId, spanId } : context;
}

/** The ids need only be unlike, and a Worker refuses other randomness at global scope. */
const randomHex = (digits: number): string =>
  Array.from({ length: digits }, (_, at) =>
    Math.floor(at ? Math.random() * 16 : 1 + Math.random() * 15).toString(16),
  ).join("");

/** One trace for each view of a page: from its load, or a change of its path, to the next. */
export function pageTrace(): string {
  const view = shared("pageView", (): { path?: string; traceId?: string } => ({}));
  if (view.path !== pagePath()) view.traceId = undefined;
  view.path = pagePath();
  return (view.traceId ??= randomHex(32));
}

export function newTraceparent(): string {
  const { traceId = pageTrace(), spanId = randomHex(16), traceFlags = 1 } = validIds(activeSpan()) ?? {};
  return `00-${traceId}-${spanId}-0${traceFlags & 1}`;
}

/** The span that a request belongs to, which is no longer active by the time that it ends. */
export function idsOfRequest(traceparent = ""): Data | undefined {
  const [, traceId, spanId] = /^\w{2}-([\da-f]{32})-([\da-f]{16})-/.exec(traceparent) ?? [];
  return traceId ? { traceId, spanId } : withSpan({}, activeSpan());
}
