// Requests, responses, sockets and the errors of HTTP clients hold credentials, and kilobytes of internals. They are
// known by tag or shape, which needs no import of their libraries.
import { hasNodeStreams } from "../../platform.js";
import { tagOf } from "./value-kinds.js";
import { cutText } from "./value-limits.js";

type Loose = Record<string, unknown>;

interface ClientRequest {
  readonly protocol: string;
  readonly host: string;
  readonly path: string;
  getHeader(name: string): string | undefined;
}

const LONGEST_URL = 500;
/** Where libraries keep the other half of an exchange, or what they wrap. */
const HOLDERS = ["config", "options", "request", "response", "req", "raw"];
const SECRET_PARAMETER = /([?&#](?:[\w-]*(?:token|key|secret|password|sig(?:nature)?|credential|auth)|code)=)[^\s&]+/gi;

/** `text` without the user, the password and the secret parameters of any URL in it. */
export function withoutCredentials(text: string): string {
  return text.replace(/:\/\/[^\s/?]*@/g, "://").replace(SECRET_PARAMETER, "$1[REDACTED]");
}

export const shortUrl = (url: unknown): string => cutText(withoutCredentials(String(url)), LONGEST_URL);

function isMessageOrSocket(value: Loose): boolean {
  return (
    /^(Request|Response|XMLHttpRequest|WebSocket|EventSource)$/.test(tagOf(value)) ||
    (hasNodeStreams &&
      "emit" in value &&
      ("rawHeaders" in value || "getHeader" in value || "requestUrl" in value || "remotePort" in value))
  );
}

/** axios gives its configuration and its response as plain objects, and undici its response. */
export const isPlainHttpObject = (value: object): boolean =>
  "headers" in value &&
  ("transformRequest" in value ||
    ("config" in value && "request" in value) ||
    (hasNodeStreams && "trailers" in value && "statusCode" in value));

/** For an instance: one of those, or a framework's wrapper of one. */
export function isHttpObject(value: Loose): boolean {
  const speaksHttp = "method" in value || "status" in value;
  return isMessageOrSocket(value) || (speaksHttp && isMessageOrSocket(Object(value.raw ?? value.req) as Loose));
}

const withHolders = (value: Loose): Loose[] => [value, ...HOLDERS.map((key) => Object(value[key]) as Loose)];

function urlOfNodeRequest(sources: readonly Loose[]): string | undefined {
  const request = sources.find((source) => "getHeader" in source && "path" in source) as ClientRequest | undefined;
  return request && `${request.protocol}//${request.getHeader("host") ?? request.host}${request.path}`;
}

/** The few facts that tell which exchange it is, and how that went. */
export function summaryOf(value: object): Loose {
  const sources = withHolders(value as Loose).flatMap(withHolders);
  const find = (key: string): string | undefined =>
    sources.map((source) => source[key] as string).find((found) => found && typeof found !== "function");
  let url = (hasNodeStreams ? find("originalUrl") : undefined) ?? find("url")?.toString() ?? find("responseURL");
  if (hasNodeStreams && !url) url = urlOfNodeRequest(sources);
  const base = !url?.includes("://") && find("baseURL");
  const facts = {
    method: find("method")?.toUpperCase(),
    status: find("status") ?? find("statusCode"),
    statusText: find("statusText"),
    url: (base || url) && shortUrl(base ? `${base}/${url ?? ""}`.replace(/(\w)\/+/g, "$1/") : url),
    type: tagOf(value) === "Response" && find("type"),
    ...(hasNodeStreams && {
      remoteAddress: find("remoteAddress"),
      remotePort: find("remotePort"),
      destroyed: "remotePort" in value && find("destroyed"),
    }),
  };
  return Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact));
}

/** A table's headers are a list too, so a list counts only beside another sign of HTTP. */
const hasHeaders = (value: Loose): boolean =>
  "headers" in value &&
  (!Array.isArray(value.headers) ||
    "method" in value ||
    "url" in value ||
    "statusCode" in value ||
    typeof value.status === "number");

function isInternal(error: object, key: string): boolean {
  if (key === "headers") return hasHeaders(error as Loose) && ("status" in error || "statusCode" in error);
  const part = HOLDERS.includes(key) && ((error as Loose)[key] as Loose | null);
  return !!part && typeof part === "object" && (hasHeaders(part) || isHttpObject(part));
}

/** The properties to record of an HTTP client's error that has these keys. Undefined for any other error. */
export function clientErrorParts(error: object, keys: readonly string[]): Loose | undefined {
  // Most errors end here.
  if (!("request" in error || "response" in error || "config" in error || "headers" in error)) return undefined;
  try {
    // Some clients make these properties non-enumerable.
    if (![...HOLDERS, "headers"].some((key) => isInternal(error, key))) return undefined;
    const parts = summaryOf(error);
    for (const key of keys) {
      const part = (error as Loose)[key];
      if (!isInternal(error, key)) parts[key] = key === "url" ? parts.url : (part ?? parts[key]);
      else if (key.startsWith("re")) parts[key] = summaryOf(part as object);
    }
    return parts;
  } catch {
    // A getter has thrown. The error is copied as any other, where that leaves a mark.
    return undefined;
  }
}
