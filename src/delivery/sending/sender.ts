import { startOf } from "../../api/values/value-limits.js";
import { status } from "../../api/status.js";
import { monotonicNow } from "../../platform.js";
import { type BatchLimits, bytesIn, type Chunk, eventsIn } from "../batches/chunk.js";
import type { AskedWait } from "../queues/asked-wait.js";
import type { Queue } from "../queues/queue.js";
import { Backoff } from "./backoff.js";
import { BatchPlanner } from "./batch-planner.js";
import { type Flight, land, type Landing, launch, recall, refreshHeaders, type SenderSettings } from "./flight.js";
import type { Answer } from "./transport.js";
import { type Verdict, verdictOn } from "./verdict.js";

const MAX_REASON_LENGTH = 200;
const HTML_PAGE =
  "an HTML page came back, which is no receipt. Check the URL, or set acceptHtml if that is the collector's answer";

/** Why a request failed, in words. */
export function causeOf({ answer, error = "" }: Landing, { layout }: SenderSettings): string {
  if (!answer) return error;
  const reason = layout.protocol?.reasonIn(answer);
  if (answer.status < 300 && !reason) return HTML_PAGE;
  return `HTTP ${answer.status}${reason ? `: ${startOf(reason, MAX_REASON_LENGTH)}` : ""}`;
}

/** `more` asks for the next attempt at once: there seems to be a backlog, or a smaller batch to try. */
export type Outcome = "sent" | "more" | "empty" | "busy" | "failed";

export interface SenderListener {
  onSent(chunks: readonly Chunk[]): void;
  onFailure(): void;
  /** Whether nothing may be sent now. */
  isPaused(): boolean;
}

/** Borrows one batch from a queue, and settles it by the verdict. When to do so is a schedule's business. */
export class Sender {
  readonly backoff: Backoff;
  readonly planner = new BatchPlanner();
  delivered = 0;
  unconfirmed = 0;
  lastError?: string;
  lastVerdict?: Verdict;
  /** How many requests it has made, and when the latest began or ended. */
  readonly activity = { requests: 0, at: -Infinity };
  #flight?: Flight;

  constructor(
    readonly queue: Queue,
    wait: AskedWait,
    public settings: SenderSettings,
    readonly listener: SenderListener,
  ) {
    this.backoff = new Backoff(wait);
  }

  /** The events that have left the queue, one way or another. */
  get finished(): number {
    return this.delivered + this.unconfirmed + this.queue.dropped;
  }

  get limits(): BatchLimits {
    return this.planner.limitsWithin(this.settings.batch);
  }

  /** Never rejects. Call it again only when it has settled, or after `recall`. */
  async attempt(timeoutMs = this.settings.timeoutMs): Promise<Outcome> {
    const { settings, limits, queue, listener, activity } = this;
    if (this.backoff.asked.refresh() && queue.size) return "busy";
    const choice = this.planner.plan(limits, queue.size);
    const loan = choice.copy ? { chunks: [choice.copy], settle: () => undefined } : await queue.take(choice);
    if (loan === "empty") this.planner.reset();
    if (typeof loan === "string") return loan;
    const flight: Flight = (this.#flight = { loan, settings, choice });
    const exchange = async (): Promise<Answer | undefined> => {
      activity.requests++;
      activity.at = monotonicNow();
      const isReady = !listener.isPaused() && !this.backoff.asked.leftMs && (await refreshHeaders(settings));
      return isReady && !flight.isRecalled && !listener.isPaused() ? launch(flight, false) : undefined;
    };
    const outcome = await this.settle(flight, exchange(), timeoutMs);
    const isFull = eventsIn(loan.chunks) * 2 >= choice.events || bytesIn(loan.chunks) * 2 >= limits.bytes;
    return outcome === "sent" && (isFull || loan.report || choice.skip) ? "more" : outcome;
  }

  /** Takes back the batch in flight. With `unlessKeepalive`, one that will outlive the page is left to do so. */
  recall(unlessKeepalive?: boolean): void {
    const flight = this.#flight;
    if (!flight || (unlessKeepalive && flight.outlivesPage)) return;
    this.#flight = undefined;
    recall(flight);
  }

  async settle(
    flight: Flight,
    work: Promise<Answer | undefined>,
    timeoutMs = flight.settings.timeoutMs,
  ): Promise<Outcome> {
    const landing = await land(flight, work, timeoutMs);
    const { answer, error } = landing;
    const { loan, settings } = flight;
    this.activity.at = monotonicNow();
    if (this.#flight === flight) this.#flight = undefined;
    if (flight.isRecalled) return "busy";
    // A token that arrives after the time limit must not start a request.
    flight.isRecalled = true;
    if (!answer && error === undefined) {
      await loan.settle("kept");
      return "busy";
    }
    const rules = { protocol: settings.layout.protocol, acceptsHtml: settings.acceptsHtml };
    const verdict = (this.lastVerdict = verdictOn(answer, eventsIn(loan.chunks), rules));
    if (!answer || verdict !== "delivered") return this.#settleFailed(flight, landing, verdict);
    this.planner.noteDelivered(flight, landing);
    await this.#settleDelivered(flight, answer);
    return "sent";
  }

  async #settleDelivered({ loan, settings, choice }: Flight, answer: Answer): Promise<void> {
    this.backoff.reset();
    this.lastError = undefined;
    if (choice?.copy) return;
    const events = eventsIn(loan.chunks);
    const isConfirmed = answer.status > 0;
    const isKept = !isConfirmed && this.queue.isDurable;
    const refused = this.noteRefusals(answer, events, settings);
    if (!isKept) this[isConfirmed ? "delivered" : "unconfirmed"] += events - refused;
    this.listener.onSent(loan.chunks);
    await loan.settle(isKept ? "kept" : "delivered");
  }

  async #settleFailed(flight: Flight, landing: Landing, verdict: Verdict): Promise<Outcome> {
    const { answer } = landing;
    const step = this.planner.afterFailure(flight, landing, verdict);
    // Noted before the loan is settled, which tells other tabs of a Retry-After.
    if (step === "wait") this.backoff.noteFailure(answer);
    else this.backoff.until = 0;
    await flight.loan.settle(step === "drop" ? "refused" : "kept");
    if (verdict === "split") return "more";
    this.complain(causeOf(landing, flight.settings), step === "drop");
    this.queue.onFailure?.();
    this.listener.onFailure();
    return step === "wait" ? "failed" : "more";
  }

  /** Counts, and gives the number of, the events that a 2xx answer refuses all the same. */
  noteRefusals(answer: Answer, events: number, { layout }: SenderSettings): number {
    const refusal = layout.protocol?.refusalIn(answer);
    const refused = Math.min(events, refusal?.events ?? 0);
    if (refusal && refused) {
      this.queue.countDrops(refused);
      this.complain(`partly refused: ${startOf(refusal.reason, MAX_REASON_LENGTH)}`, true);
    }
    return refused;
  }

  complain(error: string, hasDropped: boolean): void {
    this.lastError = error;
    const consequence = hasDropped ? "The refused events are dropped" : "Its events stay queued";
    status.warn(`Delivery to ${this.settings.label} failed (${error}). ${consequence}.`);
  }
}
