import { shared } from "../../api/shared-state.js";
import type { Framing } from "../../core/appending/layout.js";
import { type HttpResponse, isHidden } from "../../platform.js";
import { type BatchLimits, bodyOf } from "../batches/chunk.js";
import { eventOfReport, type Loan } from "../queues/queue.js";
import type { ProtocolLayout } from "./protocol.js";
import type { Exchange, Transport } from "./transport.js";

/** Requests that outlive a page share 64 KiB with every other script's. */
const KEEPALIVE_BYTES = 64_000;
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
}

/** One loan's journey to the collector. */
export interface Flight {
  readonly loan: Loan;
  /** Those in force when it began. */
  readonly settings: SenderSettings;
  exchange?: Exchange;
  outlivesPage?: boolean;
  isRecalled?: boolean;
}

/** Frames the loan and hands it to the transport. */
export async function launch(flight: Flight, isLast: boolean): Promise<HttpResponse> {
  const { chunks, report } = flight.loan;
  const { layout, transport } = flight.settings;
  const framing = chunks[0]?.framing ?? flight.settings.framing;
  const records = report ? [layout.format(eventOfReport(report))] : chunks.flatMap((chunk) => chunk.records);
  const body = bodyOf(records, framing);
  flight.outlivesPage = isLast || (isHidden() && body.length <= keepaliveRoom());
  const bytes = flight.outlivesPage ? body.length : 0;
  keepalive.bytesInFlight += bytes;
  try {
    flight.exchange = transport.send({
      records,
      body,
      contentType: framing.contentType ?? "",
      keepalive: flight.outlivesPage,
      isLast,
    });
    return await flight.exchange.response;
  } finally {
    keepalive.bytesInFlight -= bytes;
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
