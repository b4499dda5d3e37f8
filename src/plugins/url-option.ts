import { withoutSecrets } from "../core/safety/secrets.js";
import { hasOwnSite, type ResolvedUrl, resolveUrl } from "../platform.js";
import { attributeOption, type Option } from "./option.js";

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

/** Whether only a page could resolve it, and this is not one. A name with a dot is more likely a host without its scheme. */
export const lacksSite = (url: string): boolean => !hasOwnSite && /^(\.{0,2}\/|[\w-]+(\/|$))/.test(url);

/** A destination. In a file it is relative to that file, and subject to `allowedOrigins`. */
export function urlOption({
  protocols,
}: {
  /** In place of http and https, with or without colons. With `["ws", "wss"]`, a relative URL gets the one that matches its base. */
  readonly protocols?: readonly string[];
} = {}): Option<string | { readonly href: string }, string | undefined> {
  const option = attributeOption<string | { readonly href: string }, string>("url", (input, configuration) =>
    (configuration.resolveDestination ?? parseDestination)(
      (typeof input === "string" ? input : input.href).trim(),
      protocols,
    ),
  );
  return { ...option, keepsMarks: true };
}

/** `option`, but code that is written for a page and also runs on a server may give a relative URL. */
export function collectorUrlOption(option = urlOption()): ReturnType<typeof urlOption> {
  return {
    ...option,
    parse: (input, configuration) =>
      typeof input === "string" && lacksSite(input) && !configuration.resolveDestination
        ? input
        : option.parse(input, configuration),
  };
}
