import { isHtmlPage } from "../../core/safety/html-page.js";
import type { Protocol } from "./protocol.js";
import type { Answer } from "./transport.js";

/** These speak of the token or of the collector's load, never of the events. */
const UNRELATED = [401, 429, 503];
/** These mostly do too, but a firewall or a crash can give one for a certain record. */
const MOSTLY_UNRELATED = [404, 405, 407, 408, 425, 502, 504];
const FIRST_OF_PROXIES = 511;

/**
 * - `retry`: the events are not the cause.
 * - `unclear`: they are seldom the cause. `refused`: they may well be. Other requests must show whether they are.
 * - `split`: they are too many.
 * - `drop`: they may not be sent again.
 */
export type Verdict = "delivered" | "retry" | "unclear" | "refused" | "split" | "drop";

export interface Rules {
  readonly protocol?: Protocol;
  readonly acceptsHtml?: boolean;
}

/** What an answer, or the lack of one, means for a batch of that many events. */
export function verdictOn(answer: Answer | undefined, events: number, { protocol, acceptsHtml }: Rules): Verdict {
  if (!answer) return "unclear";
  const { status } = answer;
  if (status < 300 && protocol?.asksAgain?.(answer, events)) return "retry";
  // A page too long to be read has no `body`.
  if (status < 300)
    return answer.mayBeHtml && !acceptsHtml && isHtmlPage(answer.body ?? "<html>") ? "unclear" : "delivered";
  if (status === 413) return events > 1 ? "split" : answer.isFinal ? "drop" : "refused";
  if (protocol?.isFinal(status)) return "drop";
  if (UNRELATED.includes(status) || answer.retryAfter) return "retry";
  return status < 400 || status >= FIRST_OF_PROXIES || MOSTLY_UNRELATED.includes(status) ? "unclear" : "refused";
}
