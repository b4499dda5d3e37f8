import { monotonicNow } from "../../platform.js";
import { type BatchLimits, bytesIn } from "../batches/chunk.js";
import type { Loan, ReportTurn } from "../queues/queue.js";
import type { Verdict } from "./verdict.js";

/** A 413 may have been a passing one, so the limit learned from it grows again with each success. */
const LIMIT_REGROWTH = 1.15;
const REPORT_REST_MS = 60_000;

/** Learns from answers what the next request should carry. */
export class BatchPlanner {
  #learnedBytes = Infinity;
  #reportTurn: ReportTurn = "first";
  #reportsRestUntil = 0;

  get reportTurn(): ReportTurn {
    return monotonicNow() < this.#reportsRestUntil ? "never" : this.#reportTurn;
  }

  limitsWithin({ events, bytes }: BatchLimits): BatchLimits {
    return { events, bytes: Math.min(bytes, this.#learnedBytes) };
  }

  learn({ chunks, report }: Loan, verdict: Verdict, status: number): void {
    if (verdict === "delivered") {
      // Taking turns, neither reports nor events can starve the other.
      this.#reportTurn = report ? "last" : "first";
      this.#reportsRestUntil = 0;
      this.#learnedBytes *= LIMIT_REGROWTH;
    } else if (verdict === "split") this.#learnedBytes = bytesIn(chunks) / 2;
    else {
      // One huge event says nothing of the size that suits the others.
      if (status === 413) this.#learnedBytes = Infinity;
      // A report that is refused is kept, and rests until the collector has accepted something.
      if (report) this.#reportsRestUntil = monotonicNow() + REPORT_REST_MS;
    }
  }
}
