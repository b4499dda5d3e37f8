import type { Layout } from "../../core/appending/layout.js";
import type { Receipt } from "../../core/appending/receipt.js";
import { retryAfterMs } from "../../core/appending/retry-after.js";
import { isHtmlPage } from "../../core/safety/html-page.js";
import { isPromise } from "../../core/safety/is-promise.js";
import type { HttpResponse } from "../../platform.js";

/** These speak of the token or of the collector's load, never of the events. */
const UNRELATED = [401, 429, 503];
/** These mostly do too, but a firewall or a crash can give one for a certain record. */
const MOSTLY_UNRELATED = [404, 405, 407, 408, 425, 502, 504];
const FIRST_OF_PROXIES = 511;
const HTML_PAGE =
  "an HTML page came back, which is no receipt. Check the URL, or set acceptHtml if that is the collector's answer";

interface Rules {
  readonly layout?: Layout;
  readonly acceptHtml?: boolean;
}

/** Undefined for an answer that says no more of the events than no answer does. */
function outcomeOf(
  { status, retryAfter, mayBeHtml, body }: HttpResponse,
  rules: Rules,
): Receipt["outcome"] | undefined {
  // A page too long to be read has no `body`.
  if (status < 300) return mayBeHtml && !rules.acceptHtml && isHtmlPage(body ?? "<html>") ? undefined : "delivered";
  if (status === 413) return "too-large";
  if (UNRELATED.includes(status) || retryAfter) return "retry";
  return status < 400 || status >= FIRST_OF_PROXIES || MOSTLY_UNRELATED.includes(status) ? undefined : "refused";
}

/** Reads an answer by the application's `own` receipt, or else its layout's rules, and then HTTP's. It throws for no receipt. */
export function httpReceipt(answer: HttpResponse, events: number, rules: Rules, own?: Partial<Receipt>): Receipt {
  const { status } = answer;
  const given = own ?? (status ? rules.layout?.readAnswer?.(answer, events) : undefined);
  // A result that is no receipt must not pass for a 2xx. The sender says what is wrong with it.
  const isWhole = own !== undefined || typeof (given ?? {}) !== "object" || isPromise(given);
  const outcome = isWhole ? given?.outcome : (given?.outcome ?? outcomeOf(answer, rules));
  const reason = `HTTP ${status}${given?.reason ? `: ${given.reason}` : ""}`;
  if (!outcome && !isWhole) throw new Error(status < 300 && !given?.reason ? HTML_PAGE : reason);
  return {
    retryAfter: retryAfterMs(answer.retryAfter, answer.date),
    isUnconfirmed: !status,
    ...given,
    ...(outcome !== "delivered" && { reason }),
    status: given?.status ?? (status >= 300 ? status : undefined),
    outcome: outcome as Receipt["outcome"],
  };
}
