// A loopback server that serves the project's files and a test's own, and collects events with whatever faults it is told.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";

const TYPES = { html: "text/html", js: "text/javascript", json: "application/json", xml: "application/xml" };
const CORS = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "*",
  "access-control-expose-headers": "*",
};

/** Sums the `reasons` of the drop reports among `events`. Throws for a report whose reasons miss its count. */
export function reasonsIn(events) {
  const sums = {};
  for (const { fields } of events.filter(
    ({ logger, fields }) => logger === "logferry" && !fields.suppressed && !fields.refused,
  )) {
    const reasons = Object.entries(fields.reasons);
    if (reasons.reduce((sum, [, count]) => sum + count, 0) !== fields.dropped)
      throw new Error(`The reasons do not add up: ${JSON.stringify(fields)}`);
    for (const [reason, count] of reasons) sums[reason] = (sums[reason] ?? 0) + count;
  }
  return sums;
}

function parseLines(body) {
  try {
    return body
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  } catch {
    return [];
  }
}

export class TestServer {
  /** Path to content, or to a function that answers. */
  files = {};
  /** The path of every GET. */
  fetched = [];
  /** Every POST to /logs, with `isAccepted` once it has been. */
  requests = [];
  /**
   * What the collector does: a status, `{ status, headers, body }`, `down` (closes the connection), `hang`,
   * `lose-answer` (accepts, then closes), or a function of the request that gives one of those.
   */
  behaviour = 204;
  #server = createServer((request, response) => this.#answer(request, response).catch(() => response.destroy()));

  static async start() {
    const server = new TestServer();
    await new Promise((resolve) => server.#server.listen(0, "127.0.0.1", resolve));
    server.origin = `http://127.0.0.1:${server.#server.address().port}`;
    return server;
  }

  close() {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  /** Everything accepted, with repeats. */
  get received() {
    return this.requests.flatMap((request) => (request.isAccepted ? request.events : []));
  }

  /** The application's events, without repeats. */
  get events() {
    return this.#unique().filter(({ logger }) => logger !== "logferry");
  }

  get messages() {
    return this.events.map(({ message }) => message);
  }

  get reportedDrops() {
    return Object.values(this.reportedReasons).reduce((sum, count) => sum + count, 0);
  }

  /** The drop reports' `reasons`, summed. */
  get reportedReasons() {
    return reasonsIn(this.#unique());
  }

  /** The reports of a file that was refused. */
  get refusals() {
    return this.#unique().filter(({ logger, fields }) => logger === "logferry" && fields.refused);
  }

  #unique() {
    return [...new Map(this.received.map((event) => [event.id, event])).values()];
  }

  async #answer(request, response) {
    const path = request.url.split("?")[0];
    if (request.method === "OPTIONS") return response.writeHead(204, CORS).end();
    if (request.method !== "GET") return this.#collect(request, response);
    this.fetched.push(path);
    const own = this.files[path];
    if (typeof own === "function") return own(request, response);
    const isProjectFile = /^\/(dist|examples|test\/conformance)\//.test(path) && !path.includes("..");
    const content =
      own ??
      (isProjectFile ? await readFile(new URL(`../..${path}`, import.meta.url)).catch(() => undefined) : undefined);
    if (content === undefined) return response.writeHead(404, CORS).end();
    return response
      .writeHead(200, { "content-type": TYPES[path.split(".").at(-1)] ?? "text/html", ...CORS })
      .end(content);
  }

  async #collect(incoming, response) {
    const { url, method, headers } = incoming;
    const bytes = await buffer(incoming);
    const body = String(headers["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes);
    const request = { url, method, headers, body, size: bytes.length, events: parseLines(body), at: performance.now() };
    this.requests.push(request);
    const action = typeof this.behaviour === "function" ? await this.behaviour(request) : this.behaviour;
    const status = action.status ?? action;
    request.isAccepted = action === "lose-answer" || status < 300;
    if (action === "down" || action === "lose-answer") incoming.socket.destroy();
    else if (action !== "hang") response.writeHead(status, { ...CORS, ...action.headers }).end(action.body);
  }
}
