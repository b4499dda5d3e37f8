import { flush } from "../../api/flush.js";
import { consent } from "../../core/consent/consent.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { ERASE_CHANNEL, eraseHere, type EraseMessage } from "../../core/consent/other-realms.js";
import { sleep } from "../../core/safety/time-limit.js";
import { hasOwnSite, openChannel, randomId } from "../../platform.js";
import type { Queue } from "../queues/queue.js";
import { openLogs } from "../queues/stored/unused.js";
import { eraseStorage, type Erasure } from "./erase-storage.js";

/** How long other tabs have to say that they have begun, and how many times that to finish. */
const ANSWER_MS = 250;
const MAX_WAITS = 20;

/** Whose data `erase` removes. */
export interface EraseOptions {
  /** As the appenders' `owner` gives it. Without it, everyone's. Null and empty text are nobody, who is an owner too. */
  readonly owner?: string | number | null;
}

/** What `erase` removed. */
export interface EraseReport {
  /** An event that was in a queue and in the history counts for each. */
  readonly events: number;
}

function erasureOf(options: EraseOptions): Erasure {
  // A mistake here would erase everyone.
  const { owner, ...rest } = Object(options) as EraseOptions;
  const isOwnerBad = owner === undefined ? "owner" in Object(options) : Object(owner) === owner;
  if (Object(options) !== options || Object.keys(rest).length || isOwnerBad)
    throw new TypeError("logferry: erase takes { owner }, with text, a number or null, or nothing to erase everyone");
  const text = owner === undefined ? owner : String(owner ?? "");
  const hash = text === undefined ? text : fingerprint(text);
  /** A name ends in its owner's hash. One that has none is a single hash, or what an open queue's name begins with. */
  const isUnowned = (name: string): boolean =>
    !name.includes("_") || [...openLogs].some(({ destination }) => destination.startsWith(`${name}_`));
  return { hash, text, covers: (name) => !hash || name.endsWith(`_${hash}`) || isUnowned(name) };
}

/** A tab that is busy or frozen erases when it wakes, and its events are not counted. */
async function eraseElsewhere(owner: string): Promise<number> {
  const id = randomId();
  const answers = { unfinished: 0, events: 0 };
  const channel = openChannel(ERASE_CHANNEL, ([asked, events]: EraseMessage) => {
    if (asked !== id || typeof events === "string") return;
    answers.unfinished += events === null ? 1 : -1;
    answers.events += events ?? 0;
  });
  if (!channel) return 0;
  channel.postMessage([id, owner]);
  for (let waits = 0; !waits || (answers.unfinished && waits < MAX_WAITS); waits++) await sleep(ANSWER_MS, true);
  channel.close();
  return answers.events;
}

/**
 * Removes one owner's queues, history, recordings, stash and session, or everything that was ever stored, in every tab.
 * No collector is told. It rejects if storage could not be emptied.
 */
export async function erase(options: EraseOptions = {}): Promise<EraseReport> {
  const erasure = erasureOf(options);
  const elsewhere = hasOwnSite ? eraseElsewhere(erasure.hash ?? "") : 0;
  // Buffers and filters pass on what they hold, and none of it is sent.
  consent.discardings++;
  await flush({ timeout: 0 }).finally(() => consent.discardings--);
  let events = (await eraseHere(erasure.hash ?? "")) + (await elsewhere);
  for (const { sender } of consent.deliverers as Set<{ sender?: { queue: Queue } }>)
    events += (await sender?.queue.eraseStored?.(erasure.covers)) ?? 0;
  return { events: events + (hasOwnSite ? await eraseStorage(erasure) : 0) };
}
