import { inScope } from "./in-scope.js";
import { invoker } from "./invocation.js";
import { contextOfRequest } from "./request-context.js";

/** The options of `requestLogging`. */
export interface RequestLoggingOptions {
  /** The logger of what `next` throws. The default is `uncaught`. */
  readonly logger?: string;
  /** A header, such as `x-request-id`, in which your proxy gives the request's id. Any client can send one too. */
  readonly requestIdHeader?: string;
}

interface Emitter {
  emit(...args: never[]): unknown;
}

interface IncomingRequest extends Emitter {
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
}

const PLAIN_ID = /^[\w.:=+/-]{1,200}$/;

/**
 * Middleware for `node:http`, Connect and Express. It gives each request its own ThreadContext, with `requestId` and the
 * ids of `traceparent`, which also holds in the listeners of the request and the response.
 */
export function requestLogging({ logger, requestIdHeader = "" }: RequestLoggingOptions = {}): <T = void>(
  request: IncomingRequest,
  response: Emitter,
  next?: () => T,
) => T {
  const invoke = invoker(logger);
  return <T>(request: IncomingRequest, response: Emitter, next?: () => T) => {
    const header = (name: string): string => String(request.headers[name] ?? "");
    const context = contextOfRequest(header);
    context.requestId = PLAIN_ID.exec(header(requestIdHeader.toLowerCase()))?.[0] ?? context.requestId ?? "";
    return invoke({ kind: "a request", context }, () => {
      // Their events come from the connection, which is older than the request and may serve others after it.
      for (const stream of [request, response]) stream.emit = inScope(stream.emit.bind<() => unknown>(stream));
      return next?.() as T;
    });
  };
}
