const MAX_LENGTH = 500;

/** Undefined if it is no URL. */
export function absoluteUrl(url: unknown): URL | undefined {
  try {
    const { document, location } = globalThis as Partial<typeof globalThis>;
    return new URL(String(url), document?.baseURI ?? location?.href);
  } catch {
    return undefined;
  }
}

/** Without a user, a query, a fragment or a path's parameters. A `data:` URL is all content, so only its scheme stays. */
export function bareUrl(url: URL | undefined): string {
  if (!url?.host) return url?.protocol ?? "[not a URL]";
  return `${url.protocol}//${url.host}${url.pathname.replace(/;[^/]*/g, "")}`.slice(0, MAX_LENGTH);
}
