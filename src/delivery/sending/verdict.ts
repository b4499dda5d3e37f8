import type { Receipt } from "../../core/appending/receipt.js";

/**
 * - `retry`: the events are not the cause.
 * - `unclear`: they are seldom the cause. `refused`: they may well be. Other requests must show whether they are.
 * - `split`: they are too many.
 * - `drop`: they may not be sent again.
 */
export type Verdict = "delivered" | "retry" | "unclear" | "refused" | "split" | "drop";

/** What a receipt, or the lack of one, means for a batch of that many events. */
export function verdictOn(receipt: Receipt | undefined, events: number): Verdict {
  if (!receipt) return "unclear";
  const { outcome } = receipt;
  if (outcome === "delivered" || outcome === "retry") return outcome;
  return outcome === "too-large" && events > 1 ? "split" : receipt.isFinal ? "drop" : "refused";
}
