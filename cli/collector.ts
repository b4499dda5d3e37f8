import { createHash } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { LogRecord } from "logferry";
import { readBatch, recordsOfOtlp } from "./read-batch.js";
import { Refusal } from "./refusal.js";
import { readBody } from "./request-body.js";

export { formatRecord } from "./terminal.js";

/** What a collector does with events, and which requests it takes. */
export interface CollectorOptions {
  /** Called once for each id. If it throws, the answer is 500, and the sender tries again. */
  readonly onEvent: (record: LogRecord) => void;
  /** Told of each request that is refused. */
  readonly onRefusal?: (status: number, reason: string) => void;
  /** The limit on a body, both as sent and inflated. The default is 5 MB. */
  readonly maxBodyBytes?: number;
  /** The only origins whose pages may send. The default is any. */
  readonly origins?: readonly string[];
}

/** Answers one request of a Node HTTP server, whatever its path. */
export type Collector = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const DEFAULT_MAX_BODY_BYTES = 5 * 2 ** 20;
const REMEMBERED_IDS = 100_000;
const METHODS = ["POST", "PUT", "PATCH"];

/** Echoes the request, since a wildcard does not cover a beacon, which carries credentials. */
function allowOrigin({ headers }: IncomingMessage, response: ServerResponse, origins?: readonly string[]): void {
  const { origin } = headers;
  if (origin === undefined) return;
  if (origins && !origins.includes(origin)) throw new Refusal(403, `the origin ${origin} is not allowed`);
  response.setHeader("access-control-allow-origin", origin);
  response.setHeader("access-control-allow-credentials", "true");
  response.setHeader("access-control-allow-methods", METHODS.join(", "));
  response.setHeader("access-control-allow-headers", headers["access-control-request-headers"] ?? "");
  response.setHeader("access-control-max-age", "600");
  response.setHeader("vary", "origin");
}

/** A collector for development. It takes NDJSON and OTLP/HTTP, and removes repeats by id. */
export function createCollector(options: CollectorOptions): Collector {
  const { onEvent, onRefusal, origins, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = options;
  let recent = new Set<string>();
  let earlier = new Set<string>();

  function take(record: LogRecord): void {
    // An id may be of any length, and memory is to stay bounded.
    const key = createHash("sha256").update(record.id).digest("base64");
    if (recent.has(key) || earlier.has(key)) return;
    onEvent(record);
    if (recent.add(key).size >= REMEMBERED_IDS) [earlier, recent] = [recent, new Set()];
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    allowOrigin(request, response, origins);
    response.setHeader("allow", [...METHODS, "OPTIONS"].join(", "));
    if (request.method === "OPTIONS") return void response.writeHead(204).end();
    if (!METHODS.includes(request.method ?? "")) throw new Refusal(405, "this is a collector. Send logs with POST");
    const body = await readBody(request, maxBodyBytes);
    if (request.headers["content-type"]?.includes("protobuf")) {
      recordsOfOtlp((await import("./decode-otlp.js")).decodeOtlp(body)).forEach(take);
      return void response.writeHead(200, { "content-type": "application/x-protobuf" }).end();
    }
    const { records, isOtlp } = readBatch(body.toString());
    records.forEach(take);
    if (isOtlp) response.writeHead(200, { "content-type": "application/json" }).end("{}");
    else response.writeHead(204).end();
  }

  return (request, response) =>
    answer(request, response).catch((thrown: unknown) => {
      const { status, message } = thrown instanceof Refusal ? thrown : { status: 500, message: String(thrown) };
      onRefusal?.(status, message);
      const headers = { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" };
      response.writeHead(status, headers).end(`${message}\n`);
    });
}
