// What the samples take for granted: their runtime's globals, and the parts of an imagined application.

declare const Logferry: typeof import("logferry") & {
  ready: Promise<import("logferry").LoggerContext>;
  addPlugins(
    define: (api: typeof import("logferry")) => import("logferry").AnyPlugin | import("logferry").AnyPlugin[],
  ): Promise<void>;
};
declare const Deno: { serve(handler: (request: Request) => Response | Promise<Response>): unknown };

// One program cannot have the types of both a page and a service worker.
interface WindowEventMap {
  install: Event & { waitUntil(work: Promise<unknown>): void };
  fetch: Event & { readonly request: Request; respondWith(response: Promise<Response>): void };
}

interface Env {
  readonly SETTINGS: { get(key: string): Promise<string | null> };
}

declare const cart: object;
declare const handlers: { fetch: typeof handler };
declare function handler(request: Request): Response;
declare function getToken(): Promise<string>;
declare function pay(order: { orderId: number }): Promise<void>;
declare function save(): Promise<void>;
declare function show(record: import("logferry").LogRecord): void;
declare function signedInUser(request: Request): Promise<string | undefined>;
