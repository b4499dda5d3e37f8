import { reasonOf, status } from "../../api/status.js";
import { withOriginsOnly } from "../../core/safety/secrets.js";
import { withinTime } from "../../core/safety/time-limit.js";
import type { HttpResponse } from "../../platform.js";
import { type BatchLimits, bytesIn, type Chunk, eventsIn } from "../batches/chunk.js";
import type { Loan, Queue } from "../queues/queue.js";
import { Backoff } from "./backoff.js";
import { BatchPlanner } from "./batch-planner.js";
import { type Flight, launch, recall, type SenderSettings } from "./flight.js";
import { verdictOn } from "./verdict.js";

/** `more` is progress with a full batch, which suggests a backlog. */
export type Outcome = "sent" | "more" | "empty" | "busy" | "failed";

export interface SenderListener {
  onSent(chunks: readonly Chunk[]): void;
  onFailure(): void;
  /** Whether nothing may be sent now. */
  isPaused(): boolean;
}

/** Borrows one batch from a queue, and settles it by the verdict. When to do so is a schedule's business. */
export class Sender {
  readonly backoff = new Backoff();
  delivered = 0;
  unconfirmed = 0;
  lastError?: string;
  readonly #planner = new BatchPlanner();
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

  get limits(): BatchLimits {
    return this.#planner.limitsWithin(this.settings.batch);
  }

  /** Never rejects. Call it again only when it has settled, or after `recall`. */
  async attempt(): Promise<Outcome> {
    const { settings, limits } = this;
    const loan = await this.queue.take(limits, this.#planner.reportTurn);
    if (typeof loan === "string") return loan;
    const flight: Flight = (this.#flight = { loan, settings });
    const exchange = async (): Promise<HttpResponse | undefined> => {
      if (!this.listener.isPaused()) await settings.transport.prepare?.();
      return flight.isRecalled || this.listener.isPaused() ? undefined : launch(flight, false);
    };
    const outcome = await this.settle(flight, exchange());
    const isFull = eventsIn(loan.chunks) * 2 >= limits.events || bytesIn(loan.chunks) * 2 >= limits.bytes;
    return outcome === "sent" && (isFull || loan.report) ? "more" : outcome;
  }

  /** Takes back the batch in flight. With `unlessKeepalive`, one that will outlive the page is left to do so. */
  recall(unlessKeepalive?: boolean): void {
    const flight = this.#flight;
    if (!flight || (unlessKeepalive && flight.outlivesPage)) return;
    this.#flight = undefined;
    recall(flight);
  }

  async settle(flight: Flight, answer: Promise<HttpResponse | undefined>): Promise<Outcome> {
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
    const verdict = verdictOn(response?.status, eventsIn(loan.chunks), this.settings.layout.protocol);
    if (!response || verdict === "retry") {
      await loan.settle("kept");
      if (!response && !error) return "busy";
      this.backoff.noteFailure(response?.retryAfter);
      this.#complain(error ?? `HTTP ${String(response?.status)}`, "Its events stay queued");
      this.queue.onFailure?.();
      this.listener.onFailure();
      return "failed";
    }
    this.backoff.reset();
    this.#planner.learn(loan, verdict, response.status);
    if (verdict === "delivered") await this.#settleDelivered(loan, response);
    else if (verdict === "split") await loan.settle("kept");
    else {
      this.#complain(`HTTP ${response.status}`, "The refused events are dropped");
      this.listener.onFailure();
      await loan.settle("refused");
    }
    return verdict === "split" ? "more" : "sent";
  }

  async #settleDelivered(loan: Loan, { status: httpStatus, body = "" }: HttpResponse): Promise<void> {
    const events = eventsIn(loan.chunks);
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
    this.listener.onSent(loan.chunks);
    await loan.settle(isKept ? "kept" : "delivered");
  }

  #complain(error: string, consequence: string): void {
    this.lastError = error;
    status.warn(`Delivery to ${this.settings.label} failed (${error}). ${consequence}.`);
  }
}
