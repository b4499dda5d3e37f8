import type { Layout } from "../../core/appending/layout.js";
import type { Receipt } from "../../core/appending/receipt.js";
import type { Batch, HeaderValues, Transport } from "../../delivery/sending/transport.js";
import { type Fetcher, type HttpRequest, post, postLater } from "../../platform.js";
import { httpReceipt } from "./http-receipt.js";

type ReceiptReader = (response: never) => Receipt | undefined | PromiseLike<Receipt | undefined>;

type HeaderSource = () => HeaderValues | Promise<HeaderValues>;

export interface FetchValues {
  readonly url: string;
  readonly method: string;
  /** Gives headers that HTTP allows. `fixed` is set where they are not a function's. */
  readonly headers: HeaderSource & { readonly fixed?: string };
  readonly credentials?: HttpRequest["credentials"];
  readonly compression?: string;
  readonly binding?: Fetcher;
  readonly receipt?: ReceiptReader;
  readonly layout?: Layout;
  readonly acceptHtml?: boolean;
}

export function fetchTransport({
  url,
  method,
  headers,
  credentials,
  compression,
  binding,
  receipt,
  ...rules
}: FetchValues): Transport {
  function requestOf({ body, contentType, keepalive, isLast, headers: own }: Batch): HttpRequest {
    if (!own) throw new Error("its headers are not known yet");
    return {
      url,
      method,
      credentials,
      body,
      keepalive,
      gzip: compression === "gzip" && !isLast,
      via: binding,
      readsBody: !!rules.layout?.readAnswer,
      headers: { "content-type": contentType, ...own },
    };
  }
  return {
    destination: url,
    credentials: headers.fixed,
    headers,
    async send(batch, signal) {
      let own: Receipt | undefined;
      async function inspect(response: { readonly ok: boolean }): Promise<void> {
        try {
          own = (await receipt?.(response as never)) ?? undefined;
        } catch (thrown) {
          // A proxy's error page is not what it was written for, and has a meaning by the standard rules.
          if (response.ok) throw thrown;
        }
      }
      const answer = await post({ ...requestOf(batch), inspect: receipt && inspect }, signal);
      return httpReceipt(answer, batch.records.length, rules, own);
    },
    sendOnExit: (batch) => batch.headers && postLater(requestOf(batch)),
  };
}
