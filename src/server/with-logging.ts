import { type Invoke, invoker, type LoggingOptions } from "./invocation.js";

/** What the runtime calls on a Worker, a WorkerEntrypoint or a Durable Object. */
const HANDLERS = [
  "fetch",
  "scheduled",
  "queue",
  "email",
  "tail",
  "alarm",
  "webSocketMessage",
  "webSocketClose",
  "webSocketError",
];

type Handlers = Record<string, ((...args: unknown[]) => unknown) | undefined>;
type HandlerClass = new (...args: never[]) => object;

function wrapObject(handler: Handlers, invoke: Invoke): object {
  const wrapped = HANDLERS.filter((kind) => typeof handler[kind] === "function").map((kind) => {
    const call = (...args: unknown[]): unknown => invoke(kind, args[0], args[1], () => handler[kind]?.(...args));
    return [kind, call] as const;
  });
  return { ...handler, ...Object.fromEntries(wrapped) };
}

function wrapClass(Base: HandlerClass, invoke: Invoke): HandlerClass {
  const Wrapped = class extends Base {};
  for (const kind of HANDLERS) {
    const method = (Base.prototype as Handlers)[kind];
    if (typeof method !== "function") continue;
    (Wrapped.prototype as Handlers)[kind] = function (this: { env?: unknown }, ...args) {
      return invoke(kind, args[0], this.env, () => method.apply(this, args));
    };
  }
  return Object.defineProperty(Wrapped, "name", { value: Base.name });
}

/**
 * Gives each call of a handler its own ThreadContext, with `requestId` and the ids of `traceparent`, and logs and
 * rethrows what it throws. It takes a Worker's handlers, a Durable Object or WorkerEntrypoint class, or a function
 * for `Deno.serve`.
 */
export function withLogging<Handler extends object, Env = never>(
  handler: Handler,
  options: LoggingOptions<Env> = {},
): Handler {
  const invoke = invoker(options);
  if (typeof handler !== "function") return wrapObject(handler as Handlers, invoke) as Handler;
  if (/^class\b/.test(Function.prototype.toString.call(handler))) return wrapClass(handler, invoke) as Handler;
  const serve = handler as (...args: unknown[]) => unknown;
  const wrapped = (...args: unknown[]): unknown => invoke("fetch", args[0], undefined, () => serve(...args));
  // Deno.serve passes only as many arguments as a handler declares, and the wrapper needs the request.
  return Object.defineProperty(wrapped, "length", { value: 2 }) as Handler;
}
