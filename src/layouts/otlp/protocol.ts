import type { Layout } from "../../core/appending/layout.js";
import type { Answer } from "../../core/appending/receipt.js";
import { decodeText } from "../../platform.js";
import { fieldsIn } from "./protobuf.js";

/** Too large a request, those that the specification says to retry, and those that come from a firewall or a proxy, not the collector. */
const RETRIED = [413, 429, 502, 503, 504, 403, 407, 408, 425, 499, 511];
/** Cloudflare and other networks answer from here upwards for an origin that they cannot reach. */
const FIRST_OF_PROXIES = 520;

interface Body {
  readonly message?: unknown;
  readonly partialSuccess?: { readonly rejectedLogRecords?: string | number; readonly errorMessage?: string };
}

function parse({ body = "" }: Answer): Body {
  return Object(JSON.parse(body)) as Body;
}

/** `Status` has its message at 2. An export's answer has a partial success at 1, with a count at 1 and a message at 2. */
function decode({ bytes, status }: Answer): Body {
  const textOf = (field: unknown): string | undefined =>
    ArrayBuffer.isView(field) ? decodeText(field as Uint8Array, "utf-8") : undefined;
  const [, first, message] = fieldsIn(bytes);
  if (status >= 300) return { message: textOf(message) };
  const [, count, errorMessage] = fieldsIn(first);
  return { partialSuccess: { rejectedLogRecords: Number(count), errorMessage: textOf(errorMessage) } };
}

export function answerReader(encoding: "json" | "protobuf"): Layout["readAnswer"] {
  function read(response: Answer): Body {
    try {
      // A proxy, or a collector that has no protobuf, may answer in JSON all the same.
      return encoding === "json" || response.body?.startsWith("{") ? parse(response) : decode(response);
    } catch {
      // The status then says all that there is.
      return {};
    }
  }
  return (response) => {
    const { status } = response;
    const { message, partialSuccess } = read(response);
    if (status < 300)
      return { refused: Number(partialSuccess?.rejectedLogRecords), reason: partialSuccess?.errorMessage };
    const isFinal = status >= 400 && status < FIRST_OF_PROXIES && !RETRIED.includes(status);
    return {
      outcome: isFinal ? "refused" : undefined,
      isFinal,
      reason: typeof message === "string" ? message : undefined,
    };
  };
}
