import type { HttpRequest, HttpResponse } from "../../src/platform.js";
import { readBody } from "./read-body.js";
import { ownRequests } from "./requests/own-requests.js";

const MAX_PAGE_BYTES = 65_536;
/** A protocol's answer may have an item for each event. */
const MAX_ANSWER_BYTES = 2 ** 23;

function compress(body: BodyInit): Promise<ArrayBuffer> {
  return new Response(new Response(body).body?.pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
}

export function initOf({ method, credentials, keepalive, opaque, headers, body }: HttpRequest): RequestInit {
  // A followed redirect turns a POST into a GET, and a login page's 200 would then pass for a receipt.
  const mode = opaque ? ({ mode: "no-cors" } as const) : ({ redirect: "manual" } as const);
  return { method, credentials, keepalive, headers, body: body as Uint8Array<ArrayBuffer>, ...mode };
}

async function exchange(request: HttpRequest, signal?: AbortSignal): Promise<HttpResponse> {
  const { url, via } = request;
  const init = { ...initOf(request), signal };
  if (request.gzip && typeof CompressionStream === "function") {
    init.headers = { ...request.headers, "content-encoding": "gzip" };
    init.body = await compress(request.body as Uint8Array<ArrayBuffer>);
  }
  const response = (await (via ? via.fetch(url, init as never) : fetch(url, init))) as Response;
  const copy = request.inspect && response.clone();
  if (copy) await request.inspect(copy as never);
  const header = (name: string): string | undefined => response.headers.get(name) ?? undefined;
  const mayBeHtml = response.ok && response.status !== 204 && /html/i.test(header("content-type") ?? "");
  const isWanted = mayBeHtml || request.readsBody;
  // A body that nobody reads would hold its connection.
  const discard = (unread?: Response): void => void unread?.body?.cancel().catch(() => undefined);
  discard(copy);
  const answer = isWanted
    ? await readBody(response, request.readsBody ? MAX_ANSWER_BYTES : MAX_PAGE_BYTES).catch(() => undefined)
    : undefined;
  discard(response);
  return {
    bytes: answer,
    body: answer && new TextDecoder().decode(answer),
    status: response.type === "opaqueredirect" ? 302 : response.status,
    retryAfter: header("retry-after"),
    date: header("date"),
    mayBeHtml,
  };
}

export const createAborter = (): AbortController => new AbortController();

export function post(request: HttpRequest, signal?: object): Promise<HttpResponse> {
  ownRequests().add(request);
  return exchange(request, signal as AbortSignal | undefined).finally(() => ownRequests().delete(request));
}
