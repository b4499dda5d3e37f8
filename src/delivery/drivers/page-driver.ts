// What delivery does as its page is hidden, left or resumed.
import { isHidden, isVisible, type LifecycleEvent } from "../../platform.js";
import { TimerScheduler } from "../schedulers/timer-scheduler.js";
import { FinalRequests } from "../sending/final-requests.js";
import { KEEPALIVE_BYTES, refreshHeaders } from "../sending/request.js";
import type { Delivery, Driver } from "./driver.js";

export function pageDriver(delivery: Delivery): Driver {
  const { sender, damper } = delivery;
  const scheduler = new TimerScheduler(sender);
  const { queue, backoff } = sender;
  /** Present while the page is left or frozen. */
  let finalRequests: FinalRequests | undefined;
  let isSendingLast = false;
  /** The settings whose headers have been fetched. */
  let prepared: object | undefined;

  function askForSync(): void {
    if (!delivery.isHeld && delivery.counts.queued) queue.askForSync?.();
  }

  function prepare(): void {
    if (prepared === sender.settings || delivery.isHeld) return;
    refreshHeaders((prepared = sender.settings)).catch(() => undefined);
  }

  function sendLast(): void {
    if (!finalRequests || isSendingLast || delivery.isHeld) return;
    isSendingLast = true;
    try {
      finalRequests.send();
      // What was logged about those requests can only be stored.
      if (!queue.isAtRisk) delivery.seal();
    } finally {
      isSendingLast = false;
    }
  }

  function leave(): void {
    if (finalRequests) return;
    prepared = undefined;
    if (delivery.counts.queued || delivery.counts.dropped) prepare();
    delivery.seal();
    finalRequests = new FinalRequests(sender);
    scheduler.pause();
    queue.setLeaving?.(true);
    sender.cancel(true);
    askForSync();
    sendLast();
  }

  function carryOn(event: LifecycleEvent): void {
    if (event === "resumed") {
      finalRequests?.cancel();
      finalRequests = undefined;
      queue.setLeaving?.(false);
    }
    if (!finalRequests) delivery.seal();
    damper.reset();
    if (event === "online") {
      backoff.asked.set(0);
      sender.planner.reset();
    }
    // On a phone, being hidden may be the last that a page hears.
    if (event === "hidden") askForSync();
    if (event === "online" || (isHidden() && !backoff.asked.leftMs)) backoff.reset();
    scheduler.wake(0);
  }

  queue.prepareSync?.(askForSync);
  return {
    scheduler,
    isLeaving: () => !!finalRequests,
    // Only a visible page is sure to hear that it is being left. Being hidden ends a wait.
    mayDelayWrite: (isWaiting) => !finalRequests && (isWaiting || isVisible()),
    onQueued(chunk, bytesSinceSent) {
      // A closing page cannot wait for a token, so one is fetched with the first event.
      prepare();
      sendLast();
      // A tab that is closed can neither send that much, nor be sure that its last wish is heard.
      if (bytesSinceSent % KEEPALIVE_BYTES < chunk.bytes && !backoff.isFailing) askForSync();
    },
    onFailure() {
      if (backoff.isFailing) askForSync();
    },
    onLifecycle(event) {
      if (event === "suspending" || event === "closing") leave();
      else carryOn(event);
    },
  };
}
