import type { LogEvent } from "../core/events/log-event.js";
import { pagePath } from "../platform.js";

export interface SpanIds {
  readonly traceId?: string;
  readonly spanId?: string;
  readonly traceFlags?: number;
}

/** What changes from one call to the next, and so is noted for an event that is held. */
export type Moment = NonNullable<LogEvent["moment"]>;

interface Registry {
  readonly context?: { active(): { getValue(key: symbol): { spanContext(): SpanIds } | undefined } };
}

/** Every copy of OpenTelemetry's API 1.x meets under these symbols, so nothing of theirs needs importing. */
export function activeSpan(): SpanIds | undefined {
  try {
    const registry = (globalThis as Record<symbol, Registry | undefined>)[Symbol.for("opentelemetry.js.api.1")];
    return registry?.context?.active().getValue(Symbol.for("OpenTelemetry Context Key SPAN"))?.spanContext();
  } catch {
    return undefined;
  }
}

export const momentNow = (): Moment => ({ path: pagePath(), ...activeSpan() });
