import type { ResolvedUrl, Resource, ResourceRequest } from "../../src/platform.js";
import { fetchResource, headersOf } from "../shared/fetch-resource.js";

/** Cloudflare's own cache obeys only this option, whose values a Worker's compatibility date may not allow. */
function cacheMode(url: string): RequestInit | undefined {
  for (const cache of ["no-cache", "no-store"] as const) {
    try {
      new Request(url, { cache });
      return { cache };
    } catch {
      // The headers are then all that can be done.
    }
  }
  return undefined;
}

export function loadResource(request: ResourceRequest): Promise<Resource> {
  return fetchResource(request, { ...cacheMode(request.url), headers: headersOf(request) });
}

export function resolveUrl(url: string, base?: string): ResolvedUrl {
  return new URL(url, base);
}
