import { fallbackSink } from "../../api/fallback-sink.js";
import { reasonOf } from "../../api/status.js";
import { countLoss } from "../../core/safety/losses.js";
import { getContext } from "../../core/contexts/context-factory.js";
import type { Scope } from "../../core/contexts/context-selector.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { resolveUrl } from "../../platform.js";
import { fromWire } from "./wire-event.js";

/** A MessagePort, a Worker, a BroadcastChannel, or a window that has frames. */
export interface MessageSource {
  addEventListener(type: "message", listener: (message: unknown) => void): void;
  removeEventListener(type: "message", listener: (message: unknown) => void): void;
  start?(): void;
}

/** The options of `receiveEvents`. */
export interface ReceiveOptions {
  /** The context that takes the events. The default is the realm's own. */
  readonly scope?: Scope;
  /** The origins whose frames may post to a window. The default is the page's own. */
  readonly origins?: readonly string[];
}

/** With nothing configured, a forwarded event is treated as this realm's own would be. */
function showError({ level, logger, message, fields, error }: LogEvent): void {
  const sink = fallbackSink(logger);
  if (level.isAtLeast(sink.level)) sink.log({ level, args: [message, ...[fields, error].filter(Boolean)] });
}

/** Logs what a MessagePort appender posts, under this realm's levels and filters. Returns a function that stops. */
export function receiveEvents(source: MessageSource, { scope, origins = ["/"] }: ReceiveOptions = {}): () => void {
  const listener = (message: unknown): void => {
    const { data, origin } = message as { data: unknown; origin?: string };
    try {
      // Only messages between windows have an origin.
      if (origin && !origins.some((allowed) => resolveUrl(allowed).origin === origin)) return;
      const event = fromWire(data);
      if (!event) return;
      const context = getContext(scope);
      if (context.configuration) context.logEvent(event);
      else showError(event);
    } catch (thrown) {
      countLoss(`A forwarded event was lost: ${reasonOf(thrown)}`);
    }
  };
  source.addEventListener("message", listener);
  source.start?.();
  return () => {
    source.removeEventListener("message", listener);
  };
}
