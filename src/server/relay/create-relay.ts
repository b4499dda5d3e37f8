import { reasonOf, status } from "../../api/status.js";
import { snapshotEntries } from "../../api/values/snapshot.js";
import type { Values } from "../../api/values/value.js";
import { getContext } from "../../core/contexts/context-factory.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { hasOwnSite, readRequestBody, respond, serveNodeRequest } from "../../platform.js";
import { checkRecord } from "./check-record.js";
import { addressOf, corsHeadersFor, type Incoming, METHODS, peerOf } from "./clients.js";
import { countBadRecords, handOver } from "./hand-over.js";
import { RateLimit } from "./rate-limit.js";
import { readItems } from "./read-records.js";
import { Refusal } from "./refusal.js";
import { type RelayOptions, type Settings, settingsOf, type WebRequest, type WebResponse } from "./relay-options.js";
import { contextMerger, relayedEvent } from "./relayed-event.js";
import { unavailable } from "./unavailable.js";

/** Answers a request with logs, whatever its path. The second argument of `Deno.serve` or `Bun.serve`, if passed on, gives the client's address. */
export type Relay = (request: WebRequest, info?: unknown) => Promise<WebResponse>;

const PLAIN = { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" };

async function readBody(request: Incoming, { maxBodyBytes }: Settings): Promise<string> {
  const { headers } = request;
  const encoding = headers.get("content-encoding") ?? "identity";
  if (!/^(identity|gzip)$/i.test(encoding)) throw new Refusal(415, "that encoding is not supported. Use gzip, or none");
  if (headers.get("content-type")?.includes("protobuf"))
    throw new Refusal(415, "protobuf is not supported. Send JSON to the relay");
  const body =
    Number(headers.get("content-length")) > maxBodyBytes
      ? { fault: "size" }
      : await readRequestBody(request, maxBodyBytes);
  if (typeof body === "string") return body;
  if (body.fault === "size")
    throw new Refusal(413, `the body is, or inflates to, more than the limit of ${maxBodyBytes} bytes`);
  throw new Refusal(400, "the body is damaged, or has been read already");
}

/** With nowhere for events to go, a 2xx would lose them. */
async function contextFor({ scope, timeout }: Settings): Promise<LoggerContext> {
  const context = getContext(scope);
  context.load?.checkIfDue();
  if (context.load?.isPending) await context.load.wait(timeout);
  const parts = context.configuration?.parts;
  const hasAppender = parts?.loggers.some(({ appenderRefs }) => appenderRefs.length);
  if (hasAppender && !parts?.replayHeldEvents && !parts?.isIncomplete) return context;
  status.warn(
    "The relay answers 503, since logging is not configured, no logger has an appender, or one that is named is missing.",
  );
  throw unavailable();
}

function eventsOf(
  items: readonly unknown[],
  given: Values,
  { transform }: Settings,
): { events: LogEvent[]; cause?: string } {
  const now = Date.now();
  const trusted = { ...given, "logferry.relayed": true, "logferry.receivedAt": new Date(now).toISOString() };
  const merge = contextMerger(trusted);
  const events: LogEvent[] = [];
  let cause: string | undefined;
  for (const item of items) {
    try {
      let record = checkRecord(item, now);
      if (transform) record = checkRecord(transform({ ...record, time: new Date(record.time).toISOString() }), now);
      events.push(relayedEvent(record, merge(record.context)));
    } catch (thrown) {
      cause ??= reasonOf(thrown);
    }
  }
  return { events, cause };
}

async function take(
  request: Incoming,
  trusted: Values,
  settings: Settings,
  cors: Record<string, string>,
): Promise<unknown> {
  const { items, isOtlp } = readItems(await readBody(request, settings), settings.maxRecords);
  const { events, cause = "" } = eventsOf(items, trusted, settings);
  const rejected = items.length - events.length;
  // The sender then keeps its own account of them.
  if (rejected && !events.length)
    throw new Refusal(400, `no record could be read. Of the first, ${cause}. Use JsonLinesLayout`);
  const context = await contextFor(settings);
  await handOver(context, events, settings.timeout);
  if (rejected) countBadRecords(context, rejected, cause);
  if (!rejected && !isOtlp) return respond(204, cors);
  const partialSuccess = rejected ? { rejectedLogRecords: String(rejected), errorMessage: cause } : undefined;
  const summary = isOtlp ? { partialSuccess } : { accepted: events.length, rejected, cause };
  return respond(200, { ...cors, "content-type": "application/json" }, JSON.stringify(summary));
}

const isResponse = (value: unknown): boolean =>
  typeof (Object(value) as { arrayBuffer?: unknown }).arrayBuffer === "function";

function withHeaders(response: unknown, headers: Record<string, string>): unknown {
  try {
    const own = (response as { headers: { set(name: string, value: string): void } }).headers;
    for (const [name, value] of Object.entries(headers)) own.set(name, value);
  } catch {
    // Those of a redirect, or of a fetched response, cannot be changed.
  }
  return response;
}

/**
 * Makes the endpoint that pages send their logs to. Each record goes through this side's configuration, and the answer is
 * 2xx only when every delivering appender has a receipt for its events, or has them in a durable queue.
 */
export function createRelay(options: RelayOptions = {}): Relay {
  if (hasOwnSite)
    throw new Error(
      "logferry: createRelay needs a server's build. Resolve logferry with the condition node, deno, workerd or edge-light",
    );
  const settings = settingsOf(options);
  const rate = new RateLimit(settings.maxRequestsPerMinute);

  return async (given, info) => {
    const request = given as Incoming;
    let cors: Record<string, string> = {};
    try {
      cors = corsHeadersFor(request, settings.origins);
      const allow = [...METHODS, "OPTIONS"].join(", ");
      if (request.method === "OPTIONS") return respond(204, { ...cors, allow }) as WebResponse;
      if (!METHODS.includes(request.method))
        throw new Refusal(405, "this is a relay for logs. Send them with POST", { allow });
      const seconds = rate.take(settings.clientOf?.(given) ?? addressOf(request, peerOf(request, info)));
      if (seconds)
        throw new Refusal(429, `the limit is ${rate.perMinute} requests a minute`, { "retry-after": String(seconds) });
      const grant: unknown = settings.authorize ? await settings.authorize(given) : true;
      if (isResponse(grant)) return withHeaders(grant, cors) as WebResponse;
      if (!grant) throw new Refusal(403, "this request may not send logs");
      return (await take(
        request,
        typeof grant === "object" ? snapshotEntries(grant) : {},
        settings,
        cors,
      )) as WebResponse;
    } catch (thrown) {
      // What went wrong on this side is not for a stranger to read.
      if (!(thrown instanceof Refusal)) status.warn(`The relay answers 503: ${reasonOf(thrown)}`);
      const refusal = thrown instanceof Refusal ? thrown : unavailable();
      return respond(refusal.status, { ...cors, ...PLAIN, ...refusal.headers }, `${refusal.message}\n`) as WebResponse;
    }
  };
}

/** A relay as a listener for `node:http`, Connect or Express: `createServer(toNodeListener(createRelay()))`. */
export function toNodeListener(
  relay: Relay,
): (request: { readonly socket: { readonly remoteAddress?: string } }, response: object) => void {
  return (request, response) => {
    const info = { remoteAddr: { hostname: request.socket.remoteAddress } };
    void serveNodeRequest((given) => relay(given, info), request, response);
  };
}
