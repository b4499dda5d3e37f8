import { waitUntil as extendRequest } from "cloudflare:workers";

export function waitUntil(work: () => Promise<unknown>): boolean {
  let isInRequest = false;
  try {
    extendRequest(Promise.resolve().then(() => isInRequest && work()));
    isInRequest = true;
  } catch {
    // At global scope there is no request to extend.
  }
  return isInRequest;
}

export { onLifecycle } from "../shared/no-lifecycle.js";
