import { shared } from "../../api/shared-state.js";

/** Something that keeps events, or keeps something about the visitor. */
export interface Deliverer {
  readonly counts: { readonly queued: number };
  /** Told whenever a hold begins or ends. */
  resume(): void;
  discard(): void | Promise<void>;
  /** Forgets what may be that owner's, or for empty text everyone's. Gives the number of events. */
  erase?(owner: string): number | Promise<number>;
}

/** A copy of release 0.2 in this realm knows only the first three. */
interface Consent {
  isHeld: boolean;
  discardings: number;
  readonly deliverers: Set<Deliverer>;
  isStorageHeld?: boolean;
  /** Whether the hold is one that a page shares with its workers. Undefined until there has been such a one. */
  isShared?: boolean;
  /** Present in a worker until it knows whether a page holds it. */
  asking?: Promise<void>;
}

export const consent = shared("consent", (): Consent => ({ isHeld: false, discardings: 0, deliverers: new Set() }));

export function resumeAll(): void {
  for (const deliverer of consent.deliverers) deliverer.resume();
}
