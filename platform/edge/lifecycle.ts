export { onLifecycle } from "../shared/no-lifecycle.js";

interface RequestContext {
  get(): { waitUntil?: (work: Promise<unknown>) => void } | undefined;
}

const HOSTS = ["@next/request-context", "@vercel/request-context"];

/** A host that offers no `waitUntil` is a server that lives on, where the work simply runs. */
export function waitUntil(work: () => Promise<unknown>): boolean {
  const running = Promise.resolve().then(work);
  const realm = globalThis as Record<symbol, RequestContext | undefined>;
  try {
    HOSTS.map((host) => realm[Symbol.for(host)]?.get())
      .find((request) => request?.waitUntil)
      ?.waitUntil?.(running);
  } catch {
    // The request has ended.
  }
  return true;
}
