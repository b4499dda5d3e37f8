import { withoutSecrets } from "../core/safety/secrets.js";
import { type ResolvedUrl, resolveUrl } from "../platform.js";

/** Throws unless `text` leads to a URL that logs can be sent to. */
export function parseDestination(
  text: string,
  protocols: readonly string[] = ["http", "https"],
  base?: string,
): string {
  const names = protocols.map((protocol) => protocol.replace(":", ""));
  const isTaken = (href: string): boolean => names.includes(href.split(":")[0] as string);
  let url: ResolvedUrl | undefined;
  try {
    url = resolveUrl(text, base);
  } catch {
    // Refused below.
  }
  if (url?.username) throw new Error("a URL cannot hold a user name or password. Use an Authorization header");
  // A relative URL has its base's scheme, which stands for a socket's too.
  const href = text && url && [url.href, /^https?:/i.test(text) ? "" : url.href.replace(/^http/, "ws")].find(isTaken);
  if (href) return href;
  throw new Error(
    `"${withoutSecrets(text)}" does not lead to a${isTaken("http") ? "n" : ""} ${names.join(" or ")} URL. Give the whole URL`,
  );
}
