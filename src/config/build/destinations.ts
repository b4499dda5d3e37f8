import { resolveUrl } from "../../platform.js";
import { reveal, trustIn } from "../../plugins/marked-text.js";
import { parseDestination } from "../../plugins/url-option.js";

const CHOOSES_ORIGIN =
  "a value that a visitor controls would choose where logs go. Use it only in the path or the query";

function encode(part: string): string {
  if (/^\.\.?$/.test(part))
    throw new Error("a value that a visitor controls would change the path. Move it to the query");
  // A lone surrogate cannot be encoded.
  return encodeURIComponent(part.replace(/\p{Surrogate}/gu, "\ufffd"));
}

/** A socket has the origin of the request that opens it. `URL.origin` is "null" for every scheme that it does not know. */
const originOf = (href: string): string | undefined => /^[^/?#]*(\/\/[^/?#]*)?/.exec(href.replace(/^ws/, "http"))?.[0];

function originWith(text: string, base: string | undefined, visitors: (part: string) => string): string | undefined {
  try {
    const plain = reveal(text, (part, trust) => (trust === "visitor" ? visitors(part) : part));
    return originOf(resolveUrl(plain, base).href);
  } catch {
    return undefined;
  }
}

/** The URL of a destination that a file names. `text` may have marks. Throws if logs may not go there. */
export function resolveDestination(
  text: string,
  base: string | undefined,
  allowedOrigins: readonly string[] | undefined,
  protocols?: readonly string[],
): string {
  const encoded = reveal(text, (part, trust) => (trust === "visitor" ? encode(part) : part));
  if (trustIn(text) === "visitor") {
    // If it makes no difference to the origin what the visitor's parts are, they cannot choose it.
    const origins = [encode, () => "", () => "1", () => "a", () => "https:"].map((visitors) =>
      originWith(text, base, visitors),
    );
    if (text.startsWith("\ufdd0") || new Set(origins).size > 1) throw new Error(CHOOSES_ORIGIN);
  }
  const href = parseDestination(encoded, protocols, base);
  const origin = originOf(href) as string;
  if (
    allowedOrigins?.every((allowed) => originWith(allowed === "self" ? "/" : allowed, undefined, String) !== origin)
  ) {
    throw new Error(`logs may not go to ${origin}. Add it to allowedOrigins`);
  }
  return href;
}
