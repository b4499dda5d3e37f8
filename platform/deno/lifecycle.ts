import type { LifecycleEvent } from "../../src/platform.js";

export const waitUntil = undefined;

/** An uncaught error ends Deno with no `unload`, unless some listener prevents that. */
const PROCESS_EVENTS: Record<string, LifecycleEvent> = {
  beforeunload: "idle",
  unload: "exiting",
  error: "failing",
  unhandledrejection: "failing",
};

export function onLifecycle(listener: (event: LifecycleEvent) => void): () => void {
  const handle = ({ type }: Event): void => {
    listener(PROCESS_EVENTS[type] as LifecycleEvent);
  };
  for (const type in PROCESS_EVENTS) addEventListener(type, handle);
  return () => {
    for (const type in PROCESS_EVENTS) removeEventListener(type, handle);
  };
}
