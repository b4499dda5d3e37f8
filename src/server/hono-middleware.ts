import { type Invoke, logUncaught } from "./invocation.js";

export interface HonoContext {
  readonly req: { readonly raw: unknown };
  readonly env: unknown;
  readonly error?: unknown;
}

export function honoMiddleware(
  invoke: Invoke,
  logger?: string,
): (c: HonoContext, next: () => Promise<void>) => Promise<void> {
  return (c, next) =>
    invoke({ kind: "fetch", trigger: c.req.raw, env: c.env }, async () => {
      await next();
      // Hono catches a route's error and answers for it. One that carries a status under 500 is an answer in itself.
      const { status = 500 } = Object(c.error) as { status?: number };
      if (c.error && status >= 500) logUncaught("fetch", c.error, logger);
    });
}
