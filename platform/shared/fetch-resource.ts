import type { Resource, ResourceRequest } from "../../src/platform.js";
import { readBody } from "./read-body.js";
import { ownRequests } from "./requests/own-requests.js";
import { setTimer } from "./timer.js";

const NO_BYTES = new Uint8Array();

function validatorsOf({ headers }: Response): Record<string, string> {
  const tag = headers.get("etag");
  const modified = headers.get("last-modified");
  if (tag) return { "if-none-match": tag };
  return modified ? { "if-modified-since": modified } : {};
}

export type StartedRequest = readonly [controller: AbortController, answer?: Promise<Response>];

/**
 * As a browser's reload does, it has each cache ask the origin. Left alone, Node would add `no-cache` to a conditional
 * request, and Express answers that with the whole file.
 */
export const headersOf = ({ validators }: ResourceRequest): Record<string, string> => ({
  "cache-control": "max-age=0",
  pragma: "no-cache",
  ...validators,
});

/** The third argument is given for a request that was made earlier. */
export async function fetchResource(
  request: ResourceRequest,
  init: RequestInit,
  [controller, started]: StartedRequest = [new AbortController()],
): Promise<Resource> {
  let bytes: Uint8Array | undefined;
  let cancelTimer: (() => void) | undefined;

  async function read(): Promise<Resource> {
    const response = await (started ?? fetch(request.url, { ...init, signal: controller.signal }));
    if (!response.ok) return { status: response.status, bytes: NO_BYTES };
    bytes = await readBody(response, request.maxBytes);
    return bytes ? { status: 200, bytes, validators: validatorsOf(response) } : { status: 413, bytes: NO_BYTES };
  }

  ownRequests().add(request);
  try {
    return await new Promise((resolve, reject) => {
      cancelTimer = setTimer(() => {
        reject(new Error(`no answer in ${request.timeoutMs} ms`));
      }, request.timeoutMs);
      read().then(resolve, reject);
    });
  } finally {
    ownRequests().delete(request);
    cancelTimer?.();
    // Frees the connection of a body that was not read to its end.
    if (!bytes) controller.abort();
  }
}
