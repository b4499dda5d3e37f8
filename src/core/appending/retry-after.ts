import type { Receipt } from "./receipt.js";

/** A header is seconds or a date. A date is measured by the collector's own, if given, since a device's may be wrong. */
export function retryAfterMs(retryAfter: Receipt["retryAfter"], date = ""): number {
  if (typeof retryAfter !== "string") return Number(retryAfter);
  return /^\d+$/.test(retryAfter)
    ? Number(retryAfter) * 1000
    : Date.parse(retryAfter) - (Date.parse(date) || Date.now());
}
