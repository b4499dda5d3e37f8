import { shared } from "../api/shared-state.js";

export interface Deliverer {
  readonly counts: { readonly queued: number };
  resume(): void;
  discard(): void | Promise<void>;
}

export const consent = shared("consent", () => ({ isHeld: false, discardings: 0, deliverers: new Set<Deliverer>() }));

/** Stops this page or worker from sending anything. Events go on being queued, within their queues' limits. */
export function holdDelivery(): void {
  consent.isHeld = true;
}

/** Ends `holdDelivery`, and sends what was queued. */
export function releaseDelivery(): void {
  consent.isHeld = false;
  for (const deliverer of consent.deliverers) deliverer.resume();
}
