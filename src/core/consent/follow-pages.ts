// How a worker learns of a page's hold: from a message, or if it starts later from a lock that the page has taken.
import { heldLock, openChannel } from "../../platform.js";
import { attemptAsync } from "../safety/attempt.js";
import { consent, resumeAll } from "./consent.js";
import { discardHere } from "./discard.js";

/** Also the start of the lock's name, whose rest is a HoldMessage as JSON. */
export const HOLD_CHANNEL = "logferry.hold.1";

export interface HoldMessage {
  readonly isHeld?: boolean;
  readonly isShared?: boolean;
  readonly isStorageHeld?: boolean;
  /** The page has called `discardQueued`. */
  readonly discards?: boolean;
}

export function followPages(): void {
  const obey = (message: HoldMessage): void => {
    consent.asking = undefined;
    // A release ends no hold that the worker keeps to itself.
    if (message.isHeld || consent.isShared) Object.assign(consent, message);
    if (message.discards) void attemptAsync("Discarding", discardHere);
    resumeAll();
  };
  openChannel(HOLD_CHANNEL, obey);
  consent.asking = heldLock(HOLD_CHANNEL)?.then((name) => {
    // A message that came meanwhile is the later news.
    obey(consent.asking && name ? (JSON.parse(name.slice(HOLD_CHANNEL.length)) as HoldMessage) : {});
  });
}
