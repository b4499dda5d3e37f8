import type { LifecycleEvent } from "../../src/platform.js";
import { realm } from "./realm.js";

export const waitUntil = undefined;

const PAGE_EVENTS = ["visibilitychange", "pagehide", "pageshow", "freeze", "resume", "online"];

export function isHidden(): boolean {
  return realm.document?.visibilityState === "hidden";
}

export function isVisible(): boolean {
  return realm.document?.visibilityState === "visible";
}

function meaningOf(event: Event): LifecycleEvent {
  if (event.type === "visibilitychange") return isHidden() ? "hidden" : "visible";
  if (event.type === "pagehide") return (event as PageTransitionEvent).persisted ? "suspending" : "closing";
  // A frozen page may be discarded with no further event.
  if (event.type === "freeze") return "suspending";
  return event.type === "online" ? "online" : "resumed";
}

/** How the page was left, until it comes back. */
let departure: LifecycleEvent | undefined;

export function onLifecycle(listener: (event: LifecycleEvent) => void): () => void {
  const handle = (event: Event): void => {
    const meaning = meaningOf(event);
    if (event.type === "pagehide" && !departure) {
      departure = meaning;
      realm.addEventListener?.("pageshow", () => (departure = undefined), { once: true, capture: true });
    }
    listener(meaning);
  };
  // A configuration can come into force as the page is left, too late for its appenders to hear the event.
  void Promise.resolve().then(() => {
    if (departure) listener(departure);
  });
  // Capturing sees the document's events too, also those that do not bubble.
  for (const type of PAGE_EVENTS) realm.addEventListener?.(type, handle, true);
  return () => {
    for (const type of PAGE_EVENTS) realm.removeEventListener?.(type, handle, true);
  };
}
