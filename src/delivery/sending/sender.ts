import { startOf } from "../../api/values/value-limits.js";
import { status } from "../../api/status.js";
import type { Receipt } from "../../core/appending/receipt.js";
import { withOriginsOnly } from "../../core/safety/secrets.js";
import { monotonicNow } from "../../platform.js";
import { type BatchLimits, bytesIn, type Chunk, eventsIn } from "../batches/chunk.js";
import type { AskedWait } from "../queues/asked-wait.js";
import type { Queue } from "../queues/queue.js";
import { Backoff } from "./backoff.js";
import { BatchPlanner } from "./batch-planner.js";
import {
  cancel,
  refreshHeaders,
  type Request,
  type Result,
  resultOf,
  type SenderSettings,
  transmit,
} from "./request.js";
import { type Verdict, verdictOn } from "./verdict.js";

const MAX_REASON_LENGTH = 210;

/** Why a request failed, in words. */
export const causeOf = ({ receipt, error }: Partial<Result>): string =>
  startOf(withOriginsOnly(String(error ?? receipt?.reason ?? receipt?.outcome)), MAX_REASON_LENGTH);

/** `more` asks for the next attempt at once: there seems to be a backlog, or a smaller batch to try. */
export type Outcome = "sent" | "more" | "empty" | "busy" | "failed";

export interface SenderListener {
  onSent(chunks: readonly Chunk[]): void;
  onFailure(): void;
  /** Whether nothing may be sent now. */
  isPaused(): boolean;
}

/** Borrows one batch from a queue, and settles it by its receipt. When to do so is a scheduler's business. */
export class Sender {
  readonly backoff: Backoff;
  readonly planner = new BatchPlanner();
  delivered = 0;
  unconfirmed = 0;
  lastError?: string;
  lastVerdict?: Verdict;
  /** How many attempts it has made, and when the latest began or ended. */
  readonly activity = { requests: 0, at: -Infinity };
  /** The end of the attempt that is under way. */
  sending?: Promise<Outcome>;
  #request?: Request;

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

  /** Never rejects. Call it again only when it has settled, or after `cancel`. */
  attempt(timeoutMs = this.settings.timeoutMs): Promise<Outcome> {
    return (this.sending = this.#attempt(timeoutMs));
  }

  async #attempt(timeoutMs: number): Promise<Outcome> {
    const { settings, limits, queue, activity } = this;
    const { asked } = this.backoff;
    if (asked.recheck() && queue.size) return "busy";
    const choice = this.planner.plan(limits, queue.size);
    const loan = choice.copy ? { chunks: [choice.copy], settle: () => undefined } : await queue.take(choice);
    if (loan === "empty") {
      this.planner.reset();
      // Another tab may have sent what failed here. Without a verdict, the error is of a send that used no queue.
      if (this.lastVerdict) this.lastError = this.lastVerdict = undefined;
    }
    if (typeof loan === "string") return loan;
    const request = (this.#request = { loan, settings, choice });
    activity.requests++;
    activity.at = monotonicNow();
    const work = asked.leftMs ? Promise.resolve(undefined) : this.send(request);
    const outcome = await this.settle(request, work, timeoutMs);
    const isFull = eventsIn(loan.chunks) * 2 >= choice.events || bytesIn(loan.chunks) * 2 >= limits.bytes;
    return outcome === "sent" && (isFull || loan.report || choice.skip) ? "more" : outcome;
  }

  /** Undefined if it may not be sent now. */
  async send(request: Request): Promise<Receipt | undefined> {
    const { listener } = this;
    const isReady = !listener.isPaused() && (await refreshHeaders(request.settings));
    return isReady && !request.isCancelled && !listener.isPaused() ? transmit(request, false) : undefined;
  }

  /** Takes back the request that is under way. With `unlessKeepalive`, one that will outlive the page is left to do so. */
  cancel(unlessKeepalive?: boolean): void {
    const request = this.#request;
    if (!request || (unlessKeepalive && request.outlivesPage)) return;
    this.#request = this.sending = undefined;
    cancel(request);
  }

  async settle(
    request: Request,
    work: Promise<Receipt | undefined>,
    timeoutMs = request.settings.timeoutMs,
  ): Promise<Outcome> {
    const result = await resultOf(request, work, timeoutMs);
    const { receipt, error } = result;
    const { loan } = request;
    this.activity.at = monotonicNow();
    if (this.#request === request) this.#request = undefined;
    if (request.isCancelled) return "busy";
    // A token that arrives after the time limit must not start a request.
    request.isCancelled = true;
    if (!receipt && error === undefined) {
      await loan.settle("kept");
      return "busy";
    }
    const verdict = (this.lastVerdict = verdictOn(receipt, eventsIn(loan.chunks)));
    if (!receipt || verdict !== "delivered") return this.#settleFailed(request, result, verdict);
    this.planner.noteDelivered(request, result);
    await this.#settleDelivered(request, receipt);
    return "sent";
  }

  async #settleDelivered({ loan, choice }: Request, receipt: Receipt): Promise<void> {
    // A later visit can get a receipt for a page's last requests.
    const isKept = receipt.isUnconfirmed && this.queue.isDurable && !choice;
    this.backoff.reset();
    this.count(receipt, isKept || choice?.copy ? 0 : eventsIn(loan.chunks));
    if (choice?.copy) return;
    this.listener.onSent(loan.chunks);
    await loan.settle(isKept ? "kept" : "delivered");
  }

  async #settleFailed(request: Request, result: Result, verdict: Verdict): Promise<Outcome> {
    const step = this.planner.afterFailure(request, result, verdict);
    // Noted before the loan is settled, which tells other tabs of a Retry-After.
    if (step === "wait") this.backoff.noteFailure(result.receipt);
    else this.backoff.until = 0;
    await request.loan.settle(step === "drop" ? "refused" : "kept");
    if (verdict === "split") return "more";
    this.complain(causeOf(result), step === "drop");
    this.queue.onFailure?.();
    this.listener.onFailure();
    return step === "wait" ? "failed" : "more";
  }

  /** Counts the events of a batch that was delivered, and those of them that were refused all the same. */
  count(receipt: Receipt, events: number): void {
    const refused = Math.max(0, Math.min(events, Number(receipt.refused)) | 0);
    this[receipt.isUnconfirmed ? "unconfirmed" : "delivered"] += events - refused;
    this.lastError = undefined;
    if (!refused) return;
    this.queue.countDrops({ refused });
    this.complain(`partly refused: ${causeOf({ error: receipt.reason ?? "no reason given" })}`, true);
  }

  complain(error: string, hasDropped: boolean): void {
    this.lastError = error;
    const consequence = hasDropped ? "The refused events are dropped" : "Its events stay queued";
    status.warn(`Delivery to ${this.settings.label} failed (${error}). ${consequence}.`);
  }
}
