import { hasOwnSite } from "../platform.js";
import { attributeOption, type Option } from "./option.js";
import { parseDestination } from "./parse-destination.js";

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
