import { shared } from "../../api/shared-state.js";
import { reasonOf } from "../../api/status.js";
import type { Framing, Layout } from "../../core/appending/layout.js";
import type { Receipt } from "../../core/appending/receipt.js";
import { isPromise } from "../../core/safety/is-promise.js";
import { TimeIsUp, withinTime } from "../../core/safety/time-limit.js";
import { createAborter, hasOwnSite, isHidden, monotonicNow } from "../../platform.js";
import { type BatchLimits, bodyOf } from "../batches/chunk.js";
import { asOwnRequest, asOwnWork } from "../batches/echo-trap.js";
import { eventOfReport, type Loan } from "../queues/queue.js";
import type { Choice } from "./refusal-search.js";
import type { Batch, HeaderValues, Signal, Transport } from "./transport.js";

/** Requests that outlive a page share 64 KiB with every other script's. */
export const KEEPALIVE_BYTES = 64_000;
const keepalive = shared("keepalive", () => ({ bytesInFlight: 0 }));

export const keepaliveRoom = (): number => KEEPALIVE_BYTES - keepalive.bytesInFlight;

export interface SenderSettings {
  /** What messages call the destination. It holds nothing secret. */
  readonly label: string;
  readonly transport: Transport;
  readonly layout: Layout;
  readonly framing: Framing;
  readonly batch: BatchLimits;
  readonly timeoutMs: number;
  /** 0 while the events' owner is not the current one. Otherwise a number that changes whenever the owner does. */
  readonly ownersTurn?: () => number;
  /** The transport's latest. */
  headers?: HeaderValues;
}

/** One sending of what a queue has lent. */
export interface Request {
  readonly loan: Loan;
  /** Those in force when it began. */
  readonly settings: SenderSettings;
  /** Present if the planner chose its events. */
  readonly choice?: Choice;
  /** Present once the transport has it. */
  aborter?: { abort(): void };
  outlivesPage?: boolean;
  isCancelled?: boolean;
}

/** How a request ended. With neither a receipt nor an error, it was never made. */
export interface Result {
  readonly receipt?: Receipt;
  readonly error?: string;
  readonly isLate: boolean;
  readonly tookMs: number;
}

/** Brings `settings.headers` up to date, at once if they need no waiting for. False if the owner changed meanwhile. */
export async function refreshHeaders(settings: SenderSettings): Promise<boolean> {
  const turn = settings.ownersTurn?.();
  let headers = asOwnWork(() => settings.transport.headers?.());
  if (isPromise(headers)) headers = await headers;
  if (turn !== settings.ownersTurn?.()) return false;
  settings.headers = headers;
  return true;
}

export function batchOf({ loan: { chunks, report }, settings }: Request, isLast: boolean): Batch {
  const framing = chunks[0]?.framing ?? settings.framing;
  const records = report ? [settings.layout.format(eventOfReport(report))] : chunks.flatMap((chunk) => chunk.records);
  const body = bodyOf(records, framing) as Batch["body"];
  const keepalive = isLast || (hasOwnSite && isHidden() && body.length <= keepaliveRoom());
  return { records, body, contentType: framing.contentType ?? "", headers: settings.headers, keepalive, isLast };
}

/** Gives the request to its transport, before it first awaits. */
export async function transmit(request: Request, isLast: boolean): Promise<Receipt> {
  const batch = batchOf(request, isLast);
  const { signal } = (request.aborter = createAborter());
  request.outlivesPage = batch.keepalive;
  const bytes = batch.keepalive ? batch.body.length : 0;
  // It ends with its signal, though the transport may never settle.
  const send = (): Promise<Receipt> =>
    new Promise((resolve, reject) => {
      (signal as Signal).addEventListener("abort", reject as () => void);
      Promise.resolve(request.settings.transport.send(batch, signal as Signal)).then(resolve, reject);
    });
  keepalive.bytesInFlight += bytes;
  try {
    return checkReceipt(await asOwnRequest(send));
  } finally {
    keepalive.bytesInFlight -= bytes;
  }
}

export function checkReceipt(receipt?: Receipt): Receipt {
  if (receipt && /^(delivered|retry|refused|too-large)$/.test(receipt.outcome)) return receipt;
  throw new Error("a receipt's outcome must be delivered, retry, refused or too-large");
}

/** Never rejects. */
export async function resultOf(
  request: Request,
  work: Promise<Receipt | undefined>,
  timeoutMs: number,
): Promise<Result> {
  const startedAt = monotonicNow();
  try {
    return { receipt: await withinTime(timeoutMs, work), isLate: false, tookMs: monotonicNow() - startedAt };
  } catch (thrown) {
    if (!request.isCancelled) request.aborter?.abort();
    return { error: reasonOf(thrown), isLate: thrown instanceof TimeIsUp, tookMs: timeoutMs };
  }
}

/** Ends the request, and gives its loan back. */
export function cancel(request: Request): void {
  request.isCancelled = true;
  void request.loan.settle("kept");
  try {
    request.aborter?.abort();
  } catch {
    // On Workers it may belong to a request that has ended.
  }
}
