import { shared } from "../../api/shared-state.js";
import { reasonOf, status } from "../../api/status.js";
import type { Framing } from "../../core/appending/layout.js";
import { withOriginsOnly } from "../../core/safety/secrets.js";
import { withinTime } from "../../core/safety/time-limit.js";
import { type HttpResponse, isHidden, monotonicNow } from "../../platform.js";
import { type BatchLimits, bodyOf, bytesIn, type Chunk, eventsIn } from "../batches/chunk.js";
import type { ProtocolLayout } from "./protocol.js";
import { eventOfReport, type Loan, type Queue, type ReportTurn } from "../queues/queue.js";
import { Backoff, type Verdict, verdictOn } from "./retry.js";
import type { Exchange, Transport } from "./transport.js";

/** Requests that outlive a page share 64 KiB with every other script's. */
const KEEPALIVE_BYTES = 64_000;
/** Left free, as a page closes, for framing and for the report of what did not fit. */
const EXIT_RESERVE_BYTES = 2000;
/** A 413 may have been a passing one, so the limit learned from it grows again with each success. */
const LIMIT_REGROWTH = 1.15;
const REPORT_REST_MS = 60_000;
const keepalive = shared("keepalive", () => ({ bytesInFlight: 0 }));

export interface SenderSettings {
  /** What messages call the destination. It holds nothing secret. */
  readonly label: string;
  readonly transport: Transport;
  readonly layout: ProtocolLayout;
  readonly framing: Framing;
  readonly batch: BatchLimits;
  readonly timeoutMs: number;
}

/** `more` is progress with a full batch, which suggests a backlog. */
export type Outcome = "sent" | "more" | "empty" | "busy" | "failed";

interface Flight {
  readonly loan: Loan;
  /** Those in force when it began. */
  readonly settings: SenderSettings;
  exchange?: Exchange;
  outlivesPage?: boolean;
  isRecalled?: boolean;
}

export interface SenderListener {
  onSent(chunks: readonly Chunk[]): void;
  onFailure(): void;
  /** Whether nothing may be sent now. */
  isPaused(): boolean;
}

/** Sends one batch from a queue, and settles it by the answer. When to do so is a schedule's business. */
export class Sender {
  readonly backoff = new Backoff();
  delivered = 0;
  unconfirmed = 0;
  lastError?: string;
  /** What 413 answers have shown of the collector's limit. */
  #learnedBytes = Infinity;
  #reportTurn: ReportTurn = "first";
  #reportsRestUntil = 0;
  #flight?: Flight;

  constructor(
    readonly queue: Queue,
    public settings: SenderSettings,
    readonly listener: SenderListener,
  ) {}

  /** The events that have left the queue, one way or another. */
  get finished(): number {
    return this.delivered + this.unconfirmed + this.queue.dropped;
  }

  get #limits(): BatchLimits {
    const { events, bytes } = this.settings.batch;
    return { events, bytes: Math.min(bytes, this.#learnedBytes) };
  }

  /** Never rejects. Call it again only when it has settled, or after `recall`. */
  async attempt(): Promise<Outcome> {
    const limits = this.#limits;
    const { settings } = this;
    const loan = await this.queue.take(limits, monotonicNow() < this.#reportsRestUntil ? "never" : this.#reportTurn);
    if (typeof loan === "string") return loan;
    const flight: Flight = (this.#flight = { loan, settings });
    const exchange = async (): Promise<HttpResponse | undefined> => {
      if (!this.listener.isPaused()) await settings.transport.prepare?.();
      return flight.isRecalled || this.listener.isPaused() ? undefined : this.#send(flight, false);
    };
    const outcome = await this.#settle(flight, exchange());
    const isFull = eventsIn(loan.chunks) * 2 >= limits.events || bytesIn(loan.chunks) * 2 >= limits.bytes;
    return outcome === "sent" && (isFull || loan.report) ? "more" : outcome;
  }

  /** Takes back the batch in flight. With `unlessKeepalive`, one that will outlive the page is left to do so. */
  recall(unlessKeepalive?: boolean): void {
    const flight = this.#flight;
    if (!flight || (unlessKeepalive && flight.outlivesPage)) return;
    this.#flight = undefined;
    flight.isRecalled = true;
    void flight.loan.settle("kept");
    try {
      flight.exchange?.abort();
    } catch {
      // On Workers it may belong to a request that has ended.
    }
  }

  /** Sends what fits as the page is left. The collector is told of what may not outlive it. */
  sendLast(): void {
    const dispatch = (loan: Loan): void => {
      const flight = { loan, settings: this.settings };
      void this.#settle(flight, this.#send(flight, true));
    };
    while (!(this.queue.isDurable && this.backoff.askedWaitMs)) {
      const room = KEEPALIVE_BYTES - EXIT_RESERVE_BYTES - keepalive.bytesInFlight;
      const loan = this.queue.takeNow({ ...this.#limits, bytes: Math.min(room, this.#limits.bytes) });
      if (loan === "empty") break;
      dispatch(loan);
    }
    const report = this.queue.farewell?.() ?? "empty";
    if (report !== "empty") dispatch(report);
  }

  async #send(flight: Flight, isLast: boolean): Promise<HttpResponse> {
    const { chunks, report } = flight.loan;
    const { layout, transport } = flight.settings;
    const framing = chunks[0]?.framing ?? flight.settings.framing;
    const records = report ? [layout.format(eventOfReport(report))] : chunks.flatMap((chunk) => chunk.records);
    const body = bodyOf(records, framing);
    flight.outlivesPage = isLast || (isHidden() && keepalive.bytesInFlight + body.length <= KEEPALIVE_BYTES);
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

  async #settle(flight: Flight, answer: Promise<HttpResponse | undefined>): Promise<Outcome> {
    let response: HttpResponse | undefined;
    let error: string | undefined;
    try {
      response = await withinTime(this.settings.timeoutMs, answer);
    } catch (thrown) {
      error = withOriginsOnly(reasonOf(thrown));
      if (!flight.isRecalled) flight.exchange?.abort();
    }
    if (this.#flight === flight) this.#flight = undefined;
    if (flight.isRecalled) return "busy";
    // A token that arrives after the time limit must not start a request.
    flight.isRecalled = true;
    const { loan } = flight;
    const verdict = response ? verdictOn(response.status, this.settings.layout.protocol) : "failed";
    if (response && verdict !== "failed") return this.#settleAnswered(loan, verdict, response);
    await loan.settle("kept");
    if (!response && !error) return "busy";
    this.backoff.noteFailure(response?.retryAfter);
    this.#complain(error ?? `HTTP ${String(response?.status)}`, "Its events stay queued");
    this.queue.onFailure?.();
    this.listener.onFailure();
    return "failed";
  }

  async #settleAnswered(
    loan: Loan,
    verdict: Verdict,
    { status: httpStatus, body = "" }: HttpResponse,
  ): Promise<Outcome> {
    const events = eventsIn(loan.chunks);
    this.backoff.reset();
    if (verdict === "accepted") {
      const isConfirmed = httpStatus > 0;
      const isKept = !isConfirmed && this.queue.isDurable;
      const refusal = this.settings.layout.protocol?.refusalIn(body);
      const refused = Math.min(events, refusal?.events ?? 0);
      if (!isKept) this[isConfirmed ? "delivered" : "unconfirmed"] += events - refused;
      this.lastError = undefined;
      if (refusal && refused) {
        this.queue.countDrops(refused);
        this.#complain(`partly refused: ${refusal.reason.slice(0, 200)}`, "The refused events are dropped");
      }
      // Taking turns, neither reports nor events can starve the other.
      this.#reportTurn = loan.report ? "last" : "first";
      this.#reportsRestUntil = 0;
      this.#learnedBytes *= LIMIT_REGROWTH;
      this.listener.onSent(loan.chunks);
      await loan.settle(isKept ? "kept" : "delivered");
    } else if (verdict === "too large" && events > 1) {
      this.#learnedBytes = bytesIn(loan.chunks) / 2;
      await loan.settle("kept");
      return "more";
    } else {
      // One huge event says nothing of the size that suits the others.
      if (verdict === "too large") this.#learnedBytes = Infinity;
      // A report that is refused is kept, and rests until the collector has accepted something.
      if (loan.report) this.#reportsRestUntil = monotonicNow() + REPORT_REST_MS;
      this.#complain(`HTTP ${httpStatus}`, "The refused events are dropped");
      this.listener.onFailure();
      await loan.settle("refused");
    }
    return "sent";
  }

  #complain(error: string, consequence: string): void {
    this.lastError = error;
    status.warn(`Delivery to ${this.settings.label} failed (${error}). ${consequence}.`);
  }
}
