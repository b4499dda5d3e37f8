import { reveal, trustIn } from "../../plugins/marked-text.js";
import { allowedDestination, originOf } from "./allowed-destination.js";

const CHOOSES_ORIGIN =
  "a value that a visitor controls would choose where logs go. Use it only in the path or the query";

function encode(part: string): string {
  if (/^\.\.?$/.test(part))
    throw new Error("a value that a visitor controls would change the path. Move it to the query");
  // A lone surrogate cannot be encoded.
  return encodeURIComponent(part.replace(/\p{Surrogate}/gu, "\ufffd"));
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
      originOf(
        reveal(text, (part, trust) => (trust === "visitor" ? visitors(part) : part)),
        base,
      ),
    );
    if (text.startsWith("\ufdd0") || new Set(origins).size > 1) throw new Error(CHOOSES_ORIGIN);
  }
  return allowedDestination(encoded, base, allowedOrigins, protocols);
}
