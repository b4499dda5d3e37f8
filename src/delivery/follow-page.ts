// What delivery does as its page is hidden, left or resumed.
import type { DeliveryCounts } from "../core/appending/appender.js";
import { isHidden, type LifecycleEvent, waitUntil } from "../platform.js";
import type { FeedbackDamper } from "./schedules/feedback-damper.js";
import type { Schedule } from "./schedules/schedule.js";
import { Departure } from "./sending/departure.js";
import { refreshHeaders } from "./sending/flight.js";
import type { Sender } from "./sending/sender.js";

interface Owner {
  readonly counts: DeliveryCounts;
  readonly isHeld: boolean;
  /** Moves what is still gathering into the queue. */
  seal(): void;
}

export interface PageFollower {
  /** Whether the page is left or frozen. */
  isLeaving(): boolean;
  noteQueued(): void;
  askForSync(): void;
  notify(event: LifecycleEvent): void;
}

export function followPage(owner: Owner, sender: Sender, schedule: Schedule, damper: FeedbackDamper): PageFollower {
  const { queue, backoff } = sender;
  let departure: Departure | undefined;
  let isSendingLast = false;
  /** The settings whose headers have been fetched. */
  let prepared: object | undefined;

  function askForSync(): void {
    if (!owner.isHeld && owner.counts.queued) queue.askForSync?.();
  }

  function prepare(): void {
    if (prepared === sender.settings || owner.isHeld) return;
    refreshHeaders((prepared = sender.settings)).catch(() => undefined);
  }

  function sendLast(): void {
    if (!departure || isSendingLast || owner.isHeld) return;
    isSendingLast = true;
    try {
      departure.send();
      // What was logged about those requests can only be stored.
      if (!queue.isAtRisk) owner.seal();
    } finally {
      isSendingLast = false;
    }
  }

  function leave(): void {
    if (departure) return;
    prepared = undefined;
    if (owner.counts.queued || owner.counts.dropped) prepare();
    owner.seal();
    departure = new Departure(sender);
    schedule.pause();
    queue.setLeaving?.(true);
    sender.recall(true);
    askForSync();
    sendLast();
  }

  function carryOn(event: LifecycleEvent): void {
    if (event === "resumed") {
      departure?.cancel();
      departure = undefined;
      queue.setLeaving?.(false);
    }
    if (!departure) owner.seal();
    damper.reset();
    if (event === "online") {
      backoff.asked.set(0);
      sender.planner.reset();
    }
    // On a phone, being hidden may be the last that a page hears.
    if (event === "hidden") askForSync();
    if (event === "online" || (isHidden() && !backoff.asked.leftMs)) backoff.reset();
    schedule.wake(0);
  }

  queue.prepareSync?.(askForSync);
  return {
    isLeaving: () => !!departure,
    noteQueued() {
      // A closing page cannot wait for a token, so one is fetched with the first event.
      if (!waitUntil) prepare();
      sendLast();
    },
    askForSync,
    notify(event) {
      if (event === "suspending" || event === "closing") leave();
      else carryOn(event);
    },
  };
}
