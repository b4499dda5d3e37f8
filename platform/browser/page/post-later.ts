import type { HttpRequest } from "../../../src/platform.js";
import { initOf, post } from "../../shared/post.js";

const realm = globalThis as { fetchLater?: (url: string, init: RequestInit & { activateAfter: number }) => unknown };

export function postLater(request: HttpRequest): boolean | undefined {
  try {
    if (!realm.fetchLater) return undefined;
    realm.fetchLater(request.url, { ...initOf(request), activateAfter: 0 });
  } catch (thrown) {
    // It throws for a URL that is not secure too, and where a frame's policy gives it no room at all.
    const { name, quota } = thrown as Error & { quota?: number };
    return name === "QuotaExceededError" && quota !== 0 ? false : undefined;
  }
  // It passes no wrapper of `fetch`, and one may add what the collector needs.
  if (!String(fetch).includes("[native code]")) post(request).catch(() => undefined);
  return true;
}
