// Who a request is from, and whether its page may send.
import { resolveUrl } from "../../platform.js";
import { Refusal } from "./refusal.js";

/** What is used of a Request. */
export interface Incoming {
  readonly url: string;
  readonly method: string;
  readonly headers: { get(name: string): string | null };
  /** Cloudflare's. */
  readonly cf?: unknown;
}

export const METHODS = ["POST", "PUT", "PATCH"];

const PRIVATE = /^(::ffff:)?(127\.|10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.)|^(::1$|f[cd]..:)/i;
const MAX_ADDRESS_LENGTH = 64;

/** One subscriber has a whole /64 of IPv6. */
function networkOf(address: string): string {
  if (address.includes(".") || !address.includes(":")) return address;
  const [start = [], end = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  return [...start, ...Array<string>(Math.max(0, 8 - start.length - end.length)).fill("0"), ...end]
    .slice(0, 4)
    .join(":");
}

/** The connection's address, from the second argument that Deno or Bun gives a handler. */
export function peerOf(request: Incoming, info: unknown): string | undefined {
  const server = Object(info) as {
    readonly remoteAddr?: { readonly hostname?: string };
    requestIP?(request: Incoming): { readonly address?: string } | null;
  };
  return server.remoteAddr?.hostname ?? server.requestIP?.(request)?.address;
}

/** `peer` is the connection's address. A header is believed only where a proxy must have set it: anyone can send one. */
export function addressOf({ headers, cf }: Incoming, peer: string | undefined): string {
  const ofCloudflare = headers.get("cf-connecting-ip");
  const forwarded = headers.get("x-forwarded-for")?.split(",").at(-1)?.trim();
  const ofProxy = (cf ? ofCloudflare : undefined) ?? forwarded ?? (peer ? undefined : ofCloudflare);
  return networkOf((peer && !PRIVATE.test(peer) ? peer : (ofProxy ?? peer ?? "")).slice(0, MAX_ADDRESS_LENGTH));
}

/** Behind a proxy, the request's own URL may have another scheme and host than the page saw. */
function isOwn(origin: string, { url, headers }: Incoming): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site === "same-origin";
  const host = origin.split("//")[1];
  return [headers.get("x-forwarded-host"), headers.get("host"), resolveUrl(url).origin.split("//")[1]].includes(
    host ?? "/",
  );
}

/** The CORS headers of any answer to that request. Throws if its page may not send. */
export function corsHeadersFor(request: Incoming, origins: readonly string[]): Record<string, string> {
  const origin = request.headers.get("origin");
  if (origin === null) return {};
  const isListed = origins.includes(origin);
  if (!isListed && !origins.includes("*")) {
    if (isOwn(origin, request)) return {};
    throw new Refusal(403, "this origin may not send logs. Add it to the relay's origins");
  }
  return {
    vary: "origin",
    "access-control-allow-origin": isListed ? origin : "*",
    "access-control-expose-headers": "retry-after, date",
    ...(isListed && { "access-control-allow-credentials": "true" }),
    ...(request.method === "OPTIONS" && {
      "access-control-allow-methods": METHODS.join(", "),
      "access-control-allow-headers": request.headers.get("access-control-request-headers") ?? "",
      "access-control-max-age": "7200",
    }),
  };
}
