import { shared } from "../../api/shared-state.js";
import { reasonOf } from "../../api/status.js";
import { isPromise } from "../../core/appending/call-appender.js";
import type { Framing } from "../../core/appending/layout.js";
import { withOriginsOnly } from "../../core/safety/secrets.js";
import { TimeIsUp, withinTime } from "../../core/safety/time-limit.js";
import { isHidden, monotonicNow } from "../../platform.js";
import { type BatchLimits, bodyOf } from "../batches/chunk.js";
import { asOwnRequest, asOwnWork } from "../batches/echo-trap.js";
import { eventOfReport, type Loan } from "../queues/queue.js";
import type { ProtocolLayout } from "./protocol.js";
import type { Choice } from "./refusal-search.js";
import type { Answer, Exchange, HeaderValues, Parcel, Transport } from "./transport.js";

/** Requests that outlive a page share 64 KiB with every other script's. */
export const KEEPALIVE_BYTES = 64_000;
const keepalive = shared("keepalive", () => ({ bytesInFlight: 0 }));

export const keepaliveRoom = (): number => KEEPALIVE_BYTES - keepalive.bytesInFlight;

export interface SenderSettings {
  /** What messages call the destination. It holds nothing secret. */
  readonly label: string;
  readonly transport: Transport;
  readonly layout: ProtocolLayout;
  readonly framing: Framing;
  readonly batch: BatchLimits;
  readonly timeoutMs: number;
  readonly acceptsHtml?: boolean;
  /** 0 while the events' owner is not the current one. Otherwise a number that changes whenever the owner does. */
  readonly ownersTurn?: () => number;
  /** The transport's latest. */
  headers?: HeaderValues;
}

/** One loan's journey to the collector. */
export interface Flight {
  readonly loan: Loan;
  /** Those in force when it began. */
  readonly settings: SenderSettings;
  /** Absent from the last requests of a page. */
  readonly choice?: Choice;
  exchange?: Exchange;
  outlivesPage?: boolean;
  isRecalled?: boolean;
}

/** How a flight ended. With neither an answer nor an error, no request was made. */
export interface Landing {
  readonly answer?: Answer;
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

export function parcelOf({ loan: { chunks, report }, settings }: Flight, isLast: boolean): Parcel {
  const framing = chunks[0]?.framing ?? settings.framing;
  const records = report ? [settings.layout.format(eventOfReport(report))] : chunks.flatMap((chunk) => chunk.records);
  const body = bodyOf(records, framing);
  const keepalive = isLast || (isHidden() && body.length <= keepaliveRoom());
  return { records, body, contentType: framing.contentType ?? "", headers: settings.headers, keepalive, isLast };
}

export async function launch(flight: Flight, isLast: boolean): Promise<Answer> {
  const parcel = parcelOf(flight, isLast);
  flight.outlivesPage = parcel.keepalive;
  const bytes = parcel.keepalive ? parcel.body.length : 0;
  keepalive.bytesInFlight += bytes;
  try {
    return await asOwnRequest(() => (flight.exchange = flight.settings.transport.send(parcel)).response);
  } finally {
    keepalive.bytesInFlight -= bytes;
  }
}

/** Never rejects. */
export async function land(flight: Flight, work: Promise<Answer | undefined>, timeoutMs: number): Promise<Landing> {
  const startedAt = monotonicNow();
  try {
    return { answer: await withinTime(timeoutMs, work), isLate: false, tookMs: monotonicNow() - startedAt };
  } catch (thrown) {
    if (!flight.isRecalled) flight.exchange?.abort();
    return { error: withOriginsOnly(reasonOf(thrown)), isLate: thrown instanceof TimeIsUp, tookMs: timeoutMs };
  }
}

/** Ends the flight, and gives its loan back. */
export function recall(flight: Flight): void {
  flight.isRecalled = true;
  void flight.loan.settle("kept");
  try {
    flight.exchange?.abort();
  } catch {
    // On Workers it may belong to a request that has ended.
  }
}
