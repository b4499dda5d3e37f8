const KEY = Symbol.for("logferry.requests");

/**
 * The library's requests that are under way, in every copy of the package. They are known by URL, since another
 * wrapper of `fetch` may pass one on later, and with other options.
 */
export const ownRequests = (): Set<{ readonly url: string }> =>
  ((globalThis as { [KEY]?: Set<{ url: string }> })[KEY] ??= new Set());
