import { monotonicNow } from "../../platform.js";
import { type BatchLimits, bytesIn } from "../batches/chunk.js";
import type { ReportTurn, Wanted } from "../queues/queue.js";
import type { Request, Result } from "./request.js";
import { type Choice, type NextStep, RefusalSearch } from "./refusal-search.js";
import { SizeLimit } from "./size-limit.js";
import type { Verdict } from "./verdict.js";

const REPORT_REST_MS = 60_000;

/** Learns from receipts what the next request should carry. */
export class BatchPlanner {
  readonly #size = new SizeLimit();
  readonly #search = new RefusalSearch();
  #reportTurn: ReportTurn = "first";
  #reportsRestUntil = 0;

  limitsWithin({ events, bytes }: BatchLimits): BatchLimits {
    return { events, bytes: Math.min(bytes, this.#size.bytes) };
  }

  plan(limits: BatchLimits, queued: number): Choice & Wanted {
    const choice = this.#search.choose(queued);
    const turn = monotonicNow() < this.#reportsRestUntil ? "never" : this.#reportTurn;
    return { ...choice, events: Math.min(choice.events, limits.events), bytes: limits.bytes, turn };
  }

  /** Forgets the present failures, when the queue is empty or their cause may have gone. */
  reset(): void {
    this.#search.reset();
    this.#size.forgetAccepted();
  }

  noteDelivered({ loan, choice, settings }: Request, { tookMs }: Result): void {
    const [first] = loan.chunks;
    // Taking turns, neither reports nor events can starve the other.
    this.#reportTurn = first ? "first" : "last";
    this.#reportsRestUntil = 0;
    if (!first || !choice) return;
    this.#size.noteAccepted(bytesIn(loan.chunks), tookMs < settings.timeoutMs / 3);
    this.#search.noteAccepted(choice, first, this.#size.wasExceeded);
  }

  afterFailure({ loan, choice, aborter }: Request, { receipt, isLate }: Result, verdict: Verdict): NextStep {
    const bytes = bytesIn(loan.chunks);
    if (loan.report) {
      this.#reportTurn = "last";
      if (verdict !== "drop" && (verdict !== "refused" || Number(receipt?.status) >= 500)) return "wait";
      // A report that is refused is kept, and rests until the collector has accepted something.
      this.#reportsRestUntil = monotonicNow() + REPORT_REST_MS;
      return "go on";
    }
    if (verdict === "drop") return verdict;
    if (verdict === "split") {
      this.#size.noteTooMany(bytes);
      return "go on";
    }
    // If the transport never had it, it was the headers that failed.
    if (verdict === "retry" || !choice || !aborter) return "wait";
    if (isLate) this.#size.noteTimeout(bytes);
    return (
      (receipt?.outcome === "too-large" && !choice.isControl ? this.#size.noteTooLarge(bytes) : undefined) ??
      this.#search.noteFailed(choice, loan.chunks, verdict === "refused", isLate)
    );
  }
}
