import { resolveUrl } from "../../platform.js";
import { parseDestination } from "../../plugins/parse-destination.js";

/** Undefined if it is no URL. */
export function originOf(url: string, base?: string): string | undefined {
  try {
    // A socket has the origin of the request that opens it. `URL.origin` is "null" for every scheme that it does not know.
    return /^[^/?#]*(\/\/[^/?#]*)?/.exec(resolveUrl(url, base).href.replace(/^ws/, "http"))?.[0];
  } catch {
    return undefined;
  }
}

/** The URL that plain text leads to. Throws if logs may not go there. */
export function allowedDestination(
  text: string,
  base: string | undefined,
  allowedOrigins: readonly string[] | undefined,
  protocols?: readonly string[],
): string {
  const href = parseDestination(text, protocols, base);
  const origin = originOf(href) as string;
  if (allowedOrigins?.every((allowed) => originOf(allowed === "self" ? "/" : allowed) !== origin))
    throw new Error(`logs may not go to ${origin}. Add it to allowedOrigins`);
  return href;
}
