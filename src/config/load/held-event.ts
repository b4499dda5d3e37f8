import type { LogEvent } from "../../core/events/log-event.js";
import { capturesIn, type Configuration } from "../../core/hierarchy/configuration.js";

/** An event from before there was a configuration. */
export interface HeldEvent extends LogEvent {
  /** Set on what the loader caught, which is logged only if a Capture wants it. */
  readonly capturedAs?: "errors" | "rejections";
}

export function isWanted({ capturedAs }: HeldEvent, configuration: Configuration | undefined): boolean {
  return !capturedAs || capturesIn(configuration?.parts).some(({ wanted }) => wanted?.[capturedAs]);
}
