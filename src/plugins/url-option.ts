import { withoutSecrets } from "../core/safety/secrets.js";
import { hasOwnSite, type ResolvedUrl, resolveUrl } from "../platform.js";
import { attributeOption, type Option } from "./option.js";

/** Throws unless `text` leads to a URL that logs can be sent to. */
export function parseHttpUrl(text: string, base?: string): ResolvedUrl {
  let url: ResolvedUrl | undefined;
  try {
    url = resolveUrl(text, base);
  } catch {
    // Refused below.
  }
  if (url?.username) throw new Error("a URL cannot hold a user name or password. Use an Authorization header");
  if (text && url && /^https?:$/.test(url.protocol)) return url;
  throw new Error(`"${withoutSecrets(text)}" does not lead to an http or https URL. Give the whole URL`);
}

/** Whether only a page could resolve it, and this is not one. A name with a dot is more likely a host without its scheme. */
export const lacksSite = (url: string): boolean => !hasOwnSite && /^(\.{0,2}\/|[\w-]+(\/|$))/.test(url);

/** A destination. In a file it is relative to that file, and subject to `allowedOrigins`. */
export function urlOption(): Option<string | { readonly href: string }, string | undefined> {
  const option = attributeOption<string | { readonly href: string }, string>("url", (input, configuration) => {
    const text = (typeof input === "string" ? input : input.href).trim();
    return configuration.resolveDestination?.(text) ?? parseHttpUrl(text).href;
  });
  return { ...option, keepsMarks: true };
}

/** The same, but code that is written for a page and also runs on a server may give a relative URL. */
export function collectorUrlOption(option = urlOption()): ReturnType<typeof urlOption> {
  return {
    ...option,
    parse: (input, configuration) =>
      typeof input === "string" && lacksSite(input) && !configuration.resolveDestination
        ? input
        : option.parse(input, configuration),
  };
}
