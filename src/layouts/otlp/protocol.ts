import type { Protocol } from "../../delivery/sending/protocol.js";

/** Those that the specification says to retry, and those that come from a firewall or a proxy, not the collector. */
const RETRIED = [429, 502, 503, 504, 403, 407, 408, 425, 499, 511];
/** Cloudflare and other networks answer from here upwards for an origin that they cannot reach. */
const FIRST_OF_PROXIES = 520;

interface Answer {
  readonly message?: unknown;
  readonly partialSuccess?: { readonly rejectedLogRecords?: string; readonly errorMessage?: string };
}

function parse(body: string): Answer {
  try {
    return Object(JSON.parse(body)) as Answer;
  } catch {
    // The status then says all that there is.
    return {};
  }
}

export const protocol: Protocol = {
  isFinal: (status) => status >= 400 && status < FIRST_OF_PROXIES && !RETRIED.includes(status),
  reasonIn(body) {
    const { message } = parse(body);
    return typeof message === "string" ? message : undefined;
  },
  refusalIn(body) {
    const { partialSuccess } = parse(body);
    const events = Math.floor(Number(partialSuccess?.rejectedLogRecords));
    return events > 0 ? { events, reason: String(partialSuccess?.errorMessage ?? "no reason given") } : undefined;
  },
};
