import { shared } from "../../api/shared-state.js";
import { consent } from "../../core/consent/consent.js";
import { HOLD_CHANNEL, type HoldMessage } from "../../core/consent/follow-pages.js";
import { openChannel, shareLock } from "../../platform.js";

const lock = shared("holdLock", (): { unlock?: () => void } => ({}));

/** A hold of sending alone leaves a worker's own hold of storage in place. */
export function holdMessage(): HoldMessage {
  const { isShared = false, isStorageHeld = false } = consent;
  return isShared && !isStorageHeld
    ? { isHeld: true, isShared }
    : { isHeld: isShared, isShared, isStorageHeld: isShared };
}

export function postToWorkers(message: HoldMessage): void {
  const channel = openChannel(HOLD_CHANNEL);
  channel?.postMessage(message);
  channel?.close();
}

/** Takes or drops the lock that tells a worker which starts later. */
export function updateHoldLock(isWanted = consent.isShared): void {
  lock.unlock?.();
  lock.unlock = isWanted ? shareLock(HOLD_CHANNEL + JSON.stringify(holdMessage())) : undefined;
}
