import { isPromise } from "../../core/appending/call-appender.js";
import { type DeliveringAppender, deliveringAppender, deliveryOptions } from "./delivering-appender.js";
import type { HeaderValues, Parcel } from "../../delivery/sending/transport.js";
import { encodeText, type Fetcher, type HttpRequest, post, postLater } from "../../platform.js";
import { bindingOption } from "../../plugins/binding-option.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { choiceOption, type Option } from "../../plugins/option.js";
import { type Pair, valuesFor } from "../../plugins/structure-options.js";

type HeaderSource = () => HeaderValues | Promise<HeaderValues>;

/** Keeps a value from starting another header, or from making the request throw with the value in its message. */
function asHeaderValue(value: unknown): string {
  const escape = (text: string): string =>
    [...encodeText(text)].map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
  return String(value)
    .trim()
    .replace(/[^\t -~]+/g, escape);
}

function checked(headers: HeaderValues): HeaderValues {
  const entries = Object.entries(headers).map(([name, value], at) => {
    // A bad name may be a value in the wrong place, so it is not quoted.
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new Error(`header ${at + 1} has a name that HTTP does not allow`);
    return [name.toLowerCase(), asHeaderValue(value)];
  });
  return Object.fromEntries(entries) as HeaderValues;
}

/** `fixed` is set where the headers are not a function's. */
const headersOption: Option<HeaderValues | HeaderSource, HeaderSource & { readonly fixed?: string }> = {
  kind: "element",
  type: "property",
  many: true,
  secret: true,
  fallback: {},
  parse(input) {
    if (typeof input === "function") return input;
    const read = (): HeaderValues => (Array.isArray(input) ? valuesFor(input as Pair[]) : input);
    return Object.assign(read, { fixed: JSON.stringify(checked(read())) });
  },
};

/** Sends events in batches by `fetch`, and removes them from its queue only after a 2xx answer. */
export const fetchAppender = definePlugin({
  name: "Fetch",
  aliases: ["Http"],
  category: "appender",
  options: {
    ...deliveryOptions,
    /** The requests' method. */
    method: choiceOption(["POST", "PUT", "PATCH"], "POST"),
    /** In code, an object, or a function that is called before each request and may be async. */
    headers: headersOption,
    /** Whether a browser sends cookies. Its default is `same-origin`. */
    credentials: choiceOption(["omit", "same-origin", "include"]),
    /** Of the requests' bodies. Those sent as a page closes are never compressed. */
    compression: choiceOption(["none", "gzip"], "none"),
    /** On Workers, a service binding that carries the requests. */
    binding: bindingOption<Fetcher>("fetch"),
  },
  create({ method, headers, credentials, compression, binding, ...options }): DeliveringAppender {
    function requestOf({ body, contentType, keepalive, isLast, headers: own }: Parcel): HttpRequest {
      if (!own) throw new Error("its headers are not known yet");
      return {
        url: options.url,
        method,
        credentials,
        body,
        keepalive,
        gzip: compression === "gzip" && !isLast,
        via: binding,
        readsBody: !!options.layout && "protocol" in options.layout,
        headers: { "content-type": contentType, ...own },
      };
    }
    return deliveringAppender(options, {
      credentials: headers.fixed,
      headers() {
        const given = headers();
        return isPromise(given) ? Promise.resolve(given).then(checked) : checked(given);
      },
      send: (parcel) => post(requestOf(parcel)),
      handOver: (parcel) => parcel.headers && postLater(requestOf(parcel)),
    });
  },
});
