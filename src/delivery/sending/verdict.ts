import type { Protocol } from "./protocol.js";

/** These say more of the collector, or of a token, than of the events. */
const PASSING_CLIENT_ERRORS = [401, 403, 404, 405, 407, 408, 425, 429];

export type Verdict = "delivered" | "retry" | "split" | "drop";

/** What an answer means for a batch of that many events. `status` is undefined if none came. */
export function verdictOn(status: number | undefined, events: number, protocol?: Protocol): Verdict {
  if (status === undefined) return "retry";
  if (status < 300) return "delivered";
  if (status === 413) return events > 1 ? "split" : "drop";
  if (protocol) return protocol.mayRetry(status) ? "retry" : "drop";
  return status >= 400 && status < 500 && !PASSING_CLIENT_ERRORS.includes(status) ? "drop" : "retry";
}
