import { invoker, type LoggingOptions, logUncaught } from "./invocation.js";

interface HonoContext {
  readonly req: { readonly raw: unknown };
  readonly env: unknown;
  readonly error?: unknown;
}

/** Does for a Hono application what `withLogging` does for a handler: `app.use(honoLogging({ config }))`. */
export function honoLogging<Env = never>(
  options: LoggingOptions<Env> = {},
): (c: HonoContext, next: () => Promise<void>) => Promise<void> {
  const invoke = invoker(options);
  return (c, next) =>
    invoke("fetch", c.req.raw, c.env, async () => {
      await next();
      // Hono catches a route's error and answers for it. One that carries a status under 500 is an answer in itself.
      const { status = 500 } = Object(c.error) as { status?: number };
      if (c.error && status >= 500) logUncaught("fetch", c.error, options);
    });
}
