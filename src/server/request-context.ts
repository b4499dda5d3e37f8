import { randomId } from "../platform.js";

const TRACEPARENT = /^(?!ff)([\da-f]{2})-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(-.*)?$/;

/** The context data of one request: an id, and the W3C trace ids if it has valid ones. */
export function contextOfRequest(header: (name: string) => string): Record<string, string> {
  // With the ray id, an event can be found beside Cloudflare's own record of the request.
  const requestId = /^[\da-f]{16}(-[A-Z]{3})?$/.exec(header("cf-ray"))?.[0] ?? randomId();
  const [, version, traceId, spanId = "", traceFlags = "", more] = TRACEPARENT.exec(header("traceparent").trim()) ?? [];
  return traceId && !(version === "00" && more) ? { requestId, traceId, spanId, traceFlags } : { requestId };
}

/** Only a request's headers are read: an e-mail's are its sender's, and an RPC argument may be a stub. */
export function contextOfCall(kind: string, trigger: unknown): Record<string, string> {
  if (kind === "fetch") {
    const { headers } = Object(trigger) as { headers?: { get?(name: string): unknown } };
    return contextOfRequest((name) => {
      const value = typeof headers?.get === "function" && headers.get(name);
      return typeof value === "string" ? value : "";
    });
  }
  // A Workflow's `run` is called afresh after each sleep, and its events should still be found together.
  const { instanceId } = (kind === "run" ? Object(trigger) : {}) as { instanceId?: unknown };
  return { requestId: typeof instanceId === "string" ? instanceId : randomId() };
}
