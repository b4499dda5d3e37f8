// What the core needs from a runtime. The build puts platform/<runtime>/index.ts in this file's place.

/** For what shows or matches the name. To decide how to behave, ask one of the abilities below. */
export declare const runtime: "browser" | "deno" | "workerd" | "node";

/** Whether it is a process, which says when it is idle and can end between two microtasks. */
export declare const isProcess: boolean;
/** Whether the console writes to standard output and standard error. */
export declare const hasStandardStreams: boolean;
/** Whether a program may meet the messages and sockets of `node:http` and `node:net`. */
export declare const hasNodeStreams: boolean;
/** Whether `JSON.stringify` takes longer over a stack trace than regular expressions do. */
export declare const escapesSlowly: boolean;
/** Whether the console is an inspector, which obeys no control characters. */
export declare const hasInspector: boolean;
/** Whether what is printed goes to a service that indexes the members of one object. */
export declare const hasIndexedConsole: boolean;
/** Whether there is a site that a path such as `/logs` can be relative to. */
export declare const hasOwnSite: boolean;
/** Whether requests can be beacons, which know nothing of CORS. */
export declare const hasBeacons: boolean;
/** Whether `monotonicNow` counts from the start of the page or process. */
export declare const knowsItsStart: boolean;
/** OpenTelemetry's `telemetry.sdk.language`. */
export declare const telemetryLanguage: string;

/** What `%t` prints: `main`, or the name of a frame or worker. */
export declare function realmName(): string;
/** Undefined where there is no environment, or no permission to read it. */
export declare function getEnv(name: string): string | undefined;
/** A Worker's `env`. Elsewhere it is empty. */
export declare function getBindings(): Readonly<Record<string, unknown>>;
export declare function randomId(): string;

export type ConsoleMethod = "debug" | "info" | "warn" | "error";
/** How a console shows colour. */
export type ConsoleStyle = "css" | "ansi" | "none";
export declare function writeConsole(method: ConsoleMethod, args: readonly unknown[]): void;
/** The same plain data, in a form that the console shows at any depth. */
export declare function unabridged(value: unknown): unknown;
export declare function consoleStyle(method: ConsoleMethod): ConsoleStyle;

export type CapturedMethod = ConsoleMethod | "log" | "trace" | "assert";
/** Tells of each console call but those of `writeConsole`, and lets it print. Returns a function that stops. */
export declare function onConsole(listener: (method: CapturedMethod, args: unknown[]) => void): () => void;

/** Something that went wrong with no code there to log it. */
export interface Uncaught {
  readonly kind: "errors" | "rejections" | "csp";
  /** What was thrown, or the runtime's words where it withholds that. For `csp`, the directive and what it blocked. */
  readonly value: unknown;
  /** Where it happened, if `value` cannot say. */
  readonly place?: Readonly<Record<string, unknown>>;
  /** Set where the runtime will not print it. */
  readonly isSilent?: boolean;
}
/** Only watches: the runtime goes on as it would have, and a process still ends. Returns a function that stops. */
export declare function onUncaught(listener: (uncaught: Uncaught) => void): () => void;

/** A value that is current while some work runs, and across its awaits where the runtime can follow them. */
export interface AsyncScope<T> {
  readonly followsAwaits: boolean;
  current(): T | undefined;
  run<Result>(value: T, work: () => Result): Result;
}
export declare function createAsyncScope<T>(): AsyncScope<T>;

/**
 * Whether a framework watches the timers and promises that are started now, as Angular does through zone.js. It would
 * wait for ours before it counts as stable, and render again after each.
 */
export declare function isWatched(time: number): boolean;
export declare function unwatched<T>(work: () => T): T;

/** Milliseconds on a clock that is never set. */
export declare function monotonicNow(): number;
/** Returns a function that cancels. Only with `keepAlive` does the timer keep a process from ending. */
export declare function setTimer(callback: () => void, delayMs: number, keepAlive?: boolean): () => void;
/**
 * Present where work ends with the request that began it. Keeps that request open for `work`, or returns false
 * without calling it when there is no request.
 */
export declare const waitUntil: ((work: () => Promise<unknown>) => boolean) | undefined;

/**
 * - `hidden`, `visible`, `online`: as a page sees them.
 * - `suspending`: the page is left or frozen, and may come back with `resumed`. `closing`: it is left for good.
 * - `idle`: a process has nothing more to do, and ends unless work is started now.
 * - `failing`: an error is uncaught, and the process may end with no further word.
 * - `exiting`: a process is ending, and nothing more can be started.
 */
export type LifecycleEvent =
  "hidden" | "visible" | "online" | "suspending" | "closing" | "resumed" | "idle" | "failing" | "exiting";
/** Returns a function that stops listening. */
export declare function onLifecycle(listener: (event: LifecycleEvent) => void): () => void;
export declare function isHidden(): boolean;
/** False also where there is no page. */
export declare function isVisible(): boolean;

export declare function encodeText(text: string): Uint8Array;
/** Throws on bytes that the encoding does not allow. */
export declare function decodeText(bytes: Uint8Array, encoding: string): string;

export interface ResolvedUrl {
  readonly href: string;
  readonly origin: string;
  readonly protocol: string;
  readonly username: string;
}
/** Resolves against `base`, or else the page or the working directory. Throws if that gives no URL. */
export declare function resolveUrl(url: string, base?: string): ResolvedUrl;

export interface ResourceRequest {
  readonly url: string;
  readonly timeoutMs: number;
  readonly maxBytes: number;
  /** The `validators` of the previous answer. */
  readonly validators?: Readonly<Record<string, string>>;
}
export interface Resource {
  /** An HTTP status. A file that is too large has 413. */
  readonly status: number;
  readonly bytes: Uint8Array;
  readonly validators?: Readonly<Record<string, string>>;
}
export declare function loadResource(request: ResourceRequest): Promise<Resource>;

/** What is used of a Worker's service binding. */
export interface Fetcher {
  fetch(url: string, init: never): Promise<unknown>;
}
export interface HttpRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
  readonly credentials?: "omit" | "same-origin" | "include";
  readonly gzip?: boolean;
  /** Lets the request outlive the page. */
  readonly keepalive?: boolean;
  /** Asks nothing of CORS, as a beacon does, and so may not learn the status. */
  readonly opaque?: boolean;
  /** Whether the answer's body is wanted. */
  readonly readsBody?: boolean;
  /** Carries the request in place of the network, as a service binding does. */
  readonly via?: Fetcher;
  /** Is shown a copy of the Response, and awaited, before anything else reads it. */
  readonly inspect?: (response: never) => unknown;
}
export interface HttpResponse {
  /** 0 if the answer was opaque. */
  readonly status: number;
  readonly retryAfter?: string;
  readonly date?: string;
  /** Whether it is a 2xx of a type that allows an HTML page. */
  readonly mayBeHtml?: boolean;
  /** Present if it was wanted or `mayBeHtml`, and could be read within its limit. */
  readonly body?: string;
  readonly bytes?: Uint8Array;
}
/** An AbortController. */
export declare function createAborter(): { readonly signal: object; abort(): void };
/** Without `gzip`, the request is under way when this returns. Redirects are not followed. */
export declare function post(request: HttpRequest, signal?: object): Promise<HttpResponse>;
/**
 * Leaves a request with the browser, which sends it even if the page is gone, and shows no answer. It has room of its
 * own, which other scripts' beacons do not take. False if that is full, and undefined where this cannot be done.
 */
export declare function postLater(request: HttpRequest): boolean | undefined;
/** False if there are no beacons, or the device is offline. */
export declare function canBeacon(): boolean;
/** False unless `canBeacon`, and if the browser refuses this one. */
export declare function sendBeacon(url: string, body: Uint8Array): boolean;

/** Keys are ordered as strings. `after` and `last` bound a range within `prefix`. */
export interface Transaction {
  get(key: string): Promise<unknown>;
  keys(prefix: string, limit: number, after?: string): Promise<string[]>;
  values(first: string, last: string): Promise<unknown[]>;
  put(key: string, value: unknown): void;
  delete(key: string): void;
  deleteAll(prefix: string): void;
}
/** Storage on the device, shared by an origin's tabs and workers. Its promises always settle. */
export interface Store {
  get(key: string): Promise<unknown>;
  /** Begins and commits at once if it can, so that the write survives the page. */
  put(key: string, value: unknown): Promise<void>;
  /** All or nothing. `work` may await only the transaction's own methods. */
  transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
  /** Tells of deletion: `before` it, when one last transaction can begin, or on finding it done. */
  onWipe(listener: (before: boolean) => void): () => void;
}
export declare function openStore(name: "queue" | "history" | "configuration"): Store | undefined;
/** It does not create it. False too where that cannot be told. */
export declare function hasDatabase(): Promise<boolean>;
/** Resolves when it is gone, or when that waits for a tab that does not answer. */
export declare function deleteDatabase(): Promise<void>;

/** A lock that is released when its holder closes. The result is `busy`, `absent`, or a function that releases. */
export declare function tryLock(name: string): Promise<"busy" | "absent" | (() => void)>;
/** Holds a lock together with any others, until the result is called or the page closes. */
export declare function shareLock(name: string): () => void;
/** The name of a lock that begins so, if a page or worker of the origin holds one. It never rejects. */
export declare function heldLock(prefix: string): Promise<string | undefined> | undefined;
/** A way to the origin's other tabs and workers, and to each other channel of that name in this one. */
export declare function openChannel(
  name: string,
  listener?: (message: never) => unknown,
): { postMessage(message: unknown): void; close(): void } | undefined;
/** Small synchronous storage, for the moment when a page closes. `undefined` removes. False if it failed. */
export declare function writeStash(key: string, text: string | undefined): boolean;
export declare function readStash(prefix: string): [key: string, text: string][];

/**
 * Finds the service worker ahead of time, since a closing page cannot wait for that. `onLeaving` is called, until the
 * result is, at the last moment at which `requestSync` is sure to be heard.
 */
export declare function prepareSync(onLeaving: () => void): () => void;
/** Asks that the service worker be woken when there is a network. */
export declare function requestSync(tag: string): void;
/** In a service worker, does `work` when woken. If it rejects, the browser tries again later. */
export declare function onSync(tag: string, work: () => Promise<void>): void;

/** The way to the page that made this worker or frame. A frame posts to its own origin unless told another. */
export declare function parentPort(origin?: string): { postMessage(message: unknown): void } | undefined;

export type PageSource = "query" | "cookie" | "storage" | "meta" | "location";
export declare function readPage(source: PageSource, key: string): string | undefined;

/** The page's path as it is now. Undefined where there is no page. */
export declare function pagePath(): string | undefined;
/** Undefined outside a browser. */
export declare function userAgent(): string | undefined;

/** A request of the application's that has ended. The URL has no user, query or fragment. */
export interface EndedRequest {
  readonly method: string;
  readonly url: string;
  readonly durationMs: number;
  /** 0 if the answer was opaque. Absent if there was none, and then `failure` has the kind of error. */
  readonly status?: number;
  readonly failure?: string;
}
export interface RequestWatcher {
  /** Called as a request begins, with its `traceparent` if it has one. What it gives is passed to `onEnd`. */
  onStart?(traceparent: string | undefined): object | undefined;
  onEnd?(request: EndedRequest, started: object | undefined): void;
  /** Asked for each request to the page's own origin that has no such header. */
  traceparent?(): string;
}
/** Watches `fetch` and XMLHttpRequest, but not the library's own requests. Returns a function that stops. */
export declare function onRequests(watcher: RequestWatcher): () => void;

/** Each of these returns a function that stops, and does nothing where there is no page. */
export declare function onNavigation(listener: (from: string, to: string) => void): () => void;
export declare function onClick(listener: (element: { tag: string; id?: string; role?: string }) => void): () => void;
export declare function onFailedResource(listener: (tag: string, url: string) => void): () => void;

/** A Request's body, inflated if it is gzip, or what is wrong with it. The limit holds before and after. */
export declare function readRequestBody(
  request: object,
  maxBytes: number,
): Promise<string | { readonly fault: "size" | "damage" }>;
/** Makes a Response. */
export declare function respond(status: number, headers: Readonly<Record<string, string>>, body?: string): unknown;
/** Serves a request of `node:http` by a function from a Request to a Response. */
export declare function serveNodeRequest(
  handle: (request: never) => Promise<unknown>,
  request: object,
  response: object,
): Promise<void>;

export declare const processId: number | undefined;
/** `hostName`, or one of Java's properties that paths are often made of, such as `user.home`. */
export declare function systemProperty(name: string): string | undefined;
/** The console's lines that its streams may not have passed on yet, and those that a closed stream has lost. */
export declare function consoleBacklog(): { readonly queued: number; readonly dropped: number };
export declare function drainConsole(): Promise<void> | undefined;

export interface FileFacts {
  readonly size: number;
  readonly modifiedAt: number;
}
export interface OpenFile extends FileFacts {
  /** Writes all of it at the end, and gives the number of bytes. If it throws, a part may have been written. */
  write(data: string | Uint8Array): number;
  close(): void;
}
/** gzip, or with `zipEntry` a zip archive that has one file of that name. */
export interface Compression {
  readonly level?: number;
  readonly zipEntry?: string;
  readonly mode?: number;
}
/** Paths are absolute, with slashes. Folders are made as they are needed. A failure throws, and nothing prompts. */
export interface Disk {
  /** It touches nothing. */
  absolute(path: string): string;
  /** With each link followed, as far as the path exists. */
  real(path: string): string;
  open(path: string, isEmptied: boolean, mode?: number): OpenFile;
  read(path: string): string;
  /** Undefined if there is no such file. */
  facts(path: string): FileFacts | undefined;
  /** Links are left out. A folder that is missing is empty. */
  list(folder: string): { readonly name: string; readonly isFolder: boolean }[];
  /** These three give false if the file is gone. */
  rename(from: string, to: string): boolean;
  remove(path: string): boolean;
  touch(path: string): boolean;
  compress(from: string, to: string, how: Compression): Promise<void>;
  compressNow(from: string, to: string, how: Compression): void;
}
/** Only a process has one. */
export declare const disk: Disk;
