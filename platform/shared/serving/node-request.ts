import type { IncomingMessage, ServerResponse } from "node:http";

/** Express's parsers leave what they have read as `body`. */
type Incoming = IncomingMessage & { readonly body?: unknown; readonly originalUrl?: string };

function bodyOf(incoming: Incoming): BodyInit {
  const { body } = incoming;
  if (incoming.readableEnded)
    return typeof body === "string" || ArrayBuffer.isView(body) ? (body as BodyInit) : JSON.stringify(body);
  // A connection that is cut for a body over the limit would never hear the 413.
  const chunks = incoming.iterator({ destroyOnReturn: false }) as AsyncIterator<Uint8Array, undefined>;
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const { value } = await chunks.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
    cancel: () => void chunks.return?.(),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

function requestOf(incoming: Incoming): Request {
  const { method = "GET", headers, socket } = incoming;
  const given = Object.entries(headers).flatMap(([name, value]) =>
    name.startsWith(":") ? [] : [[name, String(value)] as [string, string]],
  );
  const url = `${"encrypted" in socket ? "https" : "http"}://${headers.host ?? String(headers[":authority"])}${incoming.originalUrl ?? incoming.url ?? ""}`;
  const body = method === "GET" || method === "HEAD" ? undefined : bodyOf(incoming);
  return new Request(url, { method, headers: given, body, duplex: "half" } as RequestInit);
}

export async function serveNodeRequest(
  handle: (request: never) => Promise<unknown>,
  request: object,
  response: object,
): Promise<void> {
  const [incoming, outgoing] = [request as Incoming, response as ServerResponse];
  try {
    const answer = (await handle(requestOf(incoming) as never)) as Response;
    const body = answer.body ? new Uint8Array(await answer.arrayBuffer()) : undefined;
    answer.headers.forEach((value, name) => outgoing.appendHeader(name, value));
    outgoing.writeHead(answer.status).end(body);
  } catch {
    // A host or a method that no Request can have.
    if (!outgoing.headersSent) outgoing.writeHead(400);
    outgoing.end();
  }
  incoming.resume();
}
