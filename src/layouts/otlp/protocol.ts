import type { Protocol } from "../../delivery/sending/protocol.js";
import { decodeText, type HttpResponse } from "../../platform.js";
import { fieldsIn } from "./protobuf.js";

/** Those that the specification says to retry, and those that come from a firewall or a proxy, not the collector. */
const RETRIED = [429, 502, 503, 504, 403, 407, 408, 425, 499, 511];
/** Cloudflare and other networks answer from here upwards for an origin that they cannot reach. */
const FIRST_OF_PROXIES = 520;

interface Answer {
  readonly message?: unknown;
  readonly partialSuccess?: { readonly rejectedLogRecords?: string | number; readonly errorMessage?: string };
}

function parse({ body = "" }: HttpResponse): Answer {
  return Object(JSON.parse(body)) as Answer;
}

/** `Status` has its message at 2. An export's answer has a partial success at 1, with a count at 1 and a message at 2. */
function decode({ bytes, status }: HttpResponse): Answer {
  const textOf = (field: unknown): string | undefined =>
    ArrayBuffer.isView(field) ? decodeText(field as Uint8Array, "utf-8") : undefined;
  const [, first, message] = fieldsIn(bytes);
  if (status >= 300) return { message: textOf(message) };
  const [, count, errorMessage] = fieldsIn(first);
  return { partialSuccess: { rejectedLogRecords: Number(count), errorMessage: textOf(errorMessage) } };
}

export function protocolOf(encoding: "json" | "protobuf"): Protocol {
  function read(response: HttpResponse): Answer {
    try {
      // A proxy, or a collector that has no protobuf, may answer in JSON all the same.
      return encoding === "json" || response.body?.startsWith("{") ? parse(response) : decode(response);
    } catch {
      // The status then says all that there is.
      return {};
    }
  }
  return {
    isFinal: (status) => status >= 400 && status < FIRST_OF_PROXIES && !RETRIED.includes(status),
    reasonIn(response) {
      const { message } = read(response);
      return typeof message === "string" ? message : undefined;
    },
    refusalIn(response) {
      const { partialSuccess } = read(response);
      const events = Math.floor(Number(partialSuccess?.rejectedLogRecords));
      return events > 0 ? { events, reason: String(partialSuccess?.errorMessage ?? "no reason given") } : undefined;
    },
  };
}
