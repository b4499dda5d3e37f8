// Sends events while their caller waits. They enter no memory queue: if this fails, the caller still has them.
import { reasonOf, status } from "../../api/status.js";
import type { Formatted, Framing } from "../../core/appending/layout.js";
import type { Receipt, ReceiptRequest } from "../../core/appending/receipt.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { monotonicNow } from "../../platform.js";
import { chunkOf } from "../batches/chunk-of.js";
import { type Chunk, keptRecord } from "../batches/chunk.js";
import { bisect } from "./bisect.js";
import { type Request, resultOf } from "./request.js";
import { causeOf, type Sender } from "./sender.js";

/** These may be about one record. Any other status is taken to be the back end's, so that an outage never costs events. */
const ABOUT_RECORDS = [400, 413, 422];

/** The request brings `sendImmediately` with it, so that a program which awaits no receipt does not carry that. */
export interface SendRequest extends ReceiptRequest {
  readonly sendThrough?: typeof sendImmediately;
}

/** What one sender was given in one call. */
interface Share {
  readonly records: Map<Framing, Formatted[]>;
  readonly receipt: Promise<Receipt>;
}

const shares = new WeakMap<ReceiptRequest, Map<Sender, Share>>();

async function sendChunks(sender: Sender, chunks: Chunk[], deadline: number): Promise<Receipt> {
  // Calls run side by side, each with the headers that it was given.
  const settings = { ...sender.settings };
  const { dropped, ...receipt } = await bisect(chunks, settings.batch, async (chunk) => {
    const request: Request = { loan: { chunks: [chunk], settle: () => undefined }, settings };
    const timeoutMs = Math.round(Math.max(1, Math.min(settings.timeoutMs, deadline - monotonicNow())));
    const result = await resultOf(request, sender.send(request), timeoutMs);
    request.isCancelled = true;
    const { receipt: given, error = given ? undefined : "delivery is held" } = result;
    const reason = causeOf({ receipt: given, error });
    const isRefusal = given && (given.outcome !== "delivered" || given.refused);
    if (!given || given.outcome === "retry" || (isRefusal && given.status && !ABOUT_RECORDS.includes(given.status)))
      return { outcome: "retry", retryAfter: given?.retryAfter, reason };
    if (given.outcome === "delivered") sender.count(given, chunk.records.length);
    return { outcome: given.outcome, reason };
  });
  const { outcome, reason = "" } = receipt;
  if (outcome !== "delivered") {
    sender.lastError = reason;
    status.warn(`Delivery to ${settings.label} failed (${reason}). Those who await a receipt keep their events.`);
  } else if (dropped) {
    sender.queue.countDrops({ refused: dropped });
    sender.complain(reason, true);
  }
  return receipt;
}

async function sendShare(
  sender: Sender,
  records: Share["records"],
  request: ReceiptRequest,
  onStored: () => void,
): Promise<Receipt> {
  const deadline = monotonicNow() + request.timeoutMs;
  // The rest of the call's events come first.
  await Promise.resolve();
  if (request.isCancelled) return { outcome: "retry" };
  const chunks = [...records].map(([framing, all]) => chunkOf(all, framing));
  const unstored = chunks.filter((chunk) => !sender.queue.store?.(chunk));
  if (unstored.length < chunks.length) onStored();
  return sendChunks(sender, unstored, deadline);
}

function beginShare(sender: Sender, request: ReceiptRequest, onStored: () => void): Share {
  const records = new Map<Framing, Formatted[]>();
  const share = { records, receipt: sendShare(sender, records, request, onStored) };
  shares.set(request, (shares.get(request) ?? new Map<Sender, Share>()).set(sender, share));
  return share;
}

/** Answers the request once the event has a receipt, or is on disk. */
export function sendImmediately(sender: Sender, event: LogEvent, request: ReceiptRequest, onStored: () => void): void {
  const { layout, framing: usual } = sender.settings;
  let record: Formatted;
  try {
    record = keptRecord(layout.format(event));
  } catch (thrown) {
    // It would fail again each time that it came.
    sender.queue.countDrops({ "layout failed": 1 });
    status.warn(`An event could not be formatted, and is dropped: ${reasonOf(thrown)}`);
    request.answer({ outcome: "delivered", refused: 1 });
    return;
  }
  const { records, receipt } = shares.get(request)?.get(sender) ?? beginShare(sender, request, onStored);
  const framing = layout.framingFor?.(event) ?? usual;
  if (!records.get(framing)?.push(record)) records.set(framing, [record]);
  request.answer(receipt);
}
