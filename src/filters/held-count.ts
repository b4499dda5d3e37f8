// For the filters that deny events and then send one event that counts them.
import { flush } from "../api/flush.js";
import { blankEvent } from "../core/events/create-event.js";
import type { LogEvent } from "../core/events/log-event.js";
import { beforeFlush, type Resend } from "../core/hierarchy/filter.js";
import { withoutStalling } from "../core/safety/consumer.js";
import { countThrown } from "../core/safety/losses.js";
import { sleep } from "../core/safety/time-limit.js";
import { onLifecycle, setTimer, waitUntil } from "../platform.js";

/** A Worker's request is kept open for a count no longer than this. */
const LONGEST_REQUEST_WAIT_MS = 5000;
const MAX_COUNT_IDS = 5000;

/** Those of the latest counts. A policy may copy an event on its way to the next filter, but keeps its id. */
const countIds = new Set<string>();

/** No filter holds these back, or a count would be lost in another. */
export const isCount = (event: LogEvent): boolean => countIds.has(event.id);

/** Sends a copy of `sample`, with `note` after its message and `counts` among its fields. */
export function sendCount(resend: Resend, sample: LogEvent, note: string, counts: Record<string, number>): void {
  try {
    // A context-wide filter's view of an event cannot be spread.
    const { level, logger, marker, message, template, parameters, fields, error, context, contextStack, realm } =
      sample;
    const event = {
      ...blankEvent(level, logger, marker),
      ...{ template, parameters, error, context, contextStack, realm },
      message: `${message} [${note}]`,
      fields: { ...fields, ...counts },
    };
    if (countIds.add(event.id).size > MAX_COUNT_IDS) countIds.delete(countIds.values().next().value ?? "");
    resend(event);
  } catch (thrown) {
    countThrown(sample.logger, thrown);
  }
}

/**
 * Calls `send` once: after the delay, or sooner for a flush, for a page or process that is ending, or when the result is
 * called. A page that is hidden or left first asks `putAside`, and sends nothing if that has kept the count safe.
 */
export function planCount(delayMs: number, send: () => void, putAside?: () => boolean): () => void {
  let isSent = false;
  let cancelTimer: (() => void) | undefined;
  const sendNow = (): void => {
    if (isSent) return;
    isSent = true;
    stopHolding();
    cancelTimer?.();
    stopListening();
    send();
  };
  const stopListening = onLifecycle((event) => {
    if (isSent || /visible|online|resumed/.test(event) || putAside?.()) return;
    sendNow();
    // The appenders have heard of the end already.
    void flush();
  });
  const stopHolding = beforeFlush(sendNow);
  if (!waitUntil) cancelTimer = setTimer(sendNow, delayMs);
  else waitUntil(() => withoutStalling(sleep(Math.min(delayMs, LONGEST_REQUEST_WAIT_MS))).then(sendNow));
  return sendNow;
}
