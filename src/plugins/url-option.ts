import { withoutSecrets } from "../core/safety/secrets.js";
import { type ResolvedUrl, resolveUrl } from "../platform.js";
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

/** A destination. In a file it is relative to that file, and subject to `allowedOrigins`. */
export function urlOption(): Option<string | { readonly href: string }, string | undefined> {
  const option = attributeOption<string | { readonly href: string }, string>("url", (input, configuration) => {
    const text = (typeof input === "string" ? input : input.href).trim();
    return configuration.resolveDestination?.(text) ?? parseHttpUrl(text).href;
  });
  return { ...option, keepsMarks: true };
}
