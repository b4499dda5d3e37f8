import type { Receipt } from "../../core/appending/receipt.js";
import { isPromise } from "../../core/safety/is-promise.js";
import { defineDeliveringAppender } from "../delivering/define-delivering-appender.js";
import type { HeaderValues } from "../../delivery/sending/transport.js";
import { encodeText, type Fetcher } from "../../platform.js";
import { bindingOption } from "../../plugins/binding-option.js";
import { choiceOption, codeOption, type Option } from "../../plugins/option.js";
import { type Pair, valuesFor } from "../../plugins/structure-options.js";
import { fetchTransport } from "./fetch-transport.js";
import { httpOptions } from "./http-options.js";

// These are not exported, so a plugin's declarations spell them out.
type HeaderSource = () => HeaderValues | Promise<HeaderValues>;

/** The runtime's Response, or what is mostly used of it in a program that lacks its type. */
type FetchResponse =
  typeof globalThis extends Record<"Response", { prototype: infer Instance }>
    ? Instance
    : { readonly ok: boolean; readonly status: number; text(): Promise<string>; json(): Promise<unknown> };

type ReceiptReader = (response: FetchResponse) => Receipt | undefined | PromiseLike<Receipt | undefined>;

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

const headersOption: Option<HeaderValues | HeaderSource, HeaderSource & { readonly fixed?: string }> = {
  kind: "element",
  type: "property",
  many: true,
  secret: true,
  fallback: {},
  parse(input) {
    const checking =
      (source: HeaderSource): HeaderSource =>
      () => {
        const given = source();
        return isPromise(given) ? Promise.resolve(given).then(checked) : checked(given);
      };
    if (typeof input === "function") return checking(input);
    const read = (): HeaderValues => (Array.isArray(input) ? valuesFor(input as Pair[]) : input);
    return Object.assign(checking(read), { fixed: JSON.stringify(checked(read())) });
  },
};

/** Sends events in batches by `fetch`, and removes them from its queue only after a 2xx answer. */
export const fetchAppender = defineDeliveringAppender({
  name: "Fetch",
  aliases: ["Http"],
  options: {
    ...httpOptions,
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
    /** Reads an answer by the collector's own rules. It gives a Receipt, or undefined for the standard rules. */
    receipt: codeOption<ReceiptReader>(),
  },
  create: fetchTransport,
});
