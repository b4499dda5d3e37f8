import type { Scope } from "../../core/contexts/context-selector.js";
import type { LogRecord } from "../../layouts/log-record.js";
import { resolveUrl } from "../../platform.js";

/** The runtime's own class of that name, if the program has its types. */
type Global<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : object;

/** The Fetch standard's Request. */
export type WebRequest = Global<"Request">;
/** The Fetch standard's Response. */
export type WebResponse = Global<"Response">;

/** Which requests a relay takes, and where their events go. */
export interface RelayOptions {
  /** The origins, besides the relay's own, whose pages may send. Their preflights are answered. `"*"` is any, without cookies. */
  readonly origins?: readonly string[];
  /**
   * Asked before the body is read, which it must leave alone. `true` takes the request, and so does an object, whose
   * entries replace those of the same name in each event's context. A Response is the answer, and anything false is 403.
   */
  readonly authorize?: (
    request: WebRequest,
  ) => boolean | object | null | undefined | PromiseLike<boolean | object | null | undefined>;
  /** The limit on a body, both as sent and inflated. The default is 2 MB. */
  readonly maxBodyBytes?: number;
  /** The limit on the records in one body. The default is 1,000. */
  readonly maxRecords?: number;
  /** The limit for one client, at each relay. The default is 6,000, and `Infinity` is none. */
  readonly maxRequestsPerMinute?: number;
  /** Tells clients apart for that limit. The default is their address. */
  readonly clientOf?: (request: WebRequest) => string;
  /** How long the appenders have before the answer is 503, in milliseconds. The default is 8,000, just under a page's patience. */
  readonly timeout?: number;
  /** Changes each record before it becomes an event. If it throws, that record is dropped and counted. */
  readonly transform?: (record: LogRecord) => LogRecord;
  /** The context whose configuration the events go through. The default is the realm's own. */
  readonly scope?: Scope;
}

const LIMITS = { maxBodyBytes: 2 ** 21, maxRecords: 1000, maxRequestsPerMinute: 6000, timeout: 8000 };
const FUNCTIONS = ["authorize", "clientOf", "transform"];
const OTHERS = ["origins", "scope"];

export type Settings = RelayOptions & typeof LIMITS & { readonly origins: readonly string[] };

function fail(cause: string): never {
  throw new TypeError(`logferry: createRelay: ${cause}`);
}

function originOf(given: string): string {
  if (given === "*") return given;
  if (!/^[a-z][\w+.-]*:\/\/[^/*]+\/?$/i.test(given))
    fail(`"${given}" is not an origin such as https://shop.example.com`);
  // An application's own scheme, such as capacitor:, has no origin by the URL standard.
  return /^http/i.test(given) ? resolveUrl(given).origin : given.replace(/\/$/, "");
}

export function settingsOf(options: RelayOptions): Settings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const known = [...Object.keys(LIMITS), ...FUNCTIONS, ...OTHERS];
  for (const [key, value] of given) {
    if (!known.includes(key)) fail(`there is no option "${key}". Use ${known.join(", ")}`);
    if (key in LIMITS && !(typeof value === "number" && value > 0)) fail(`${key} must be a number above 0`);
    if (FUNCTIONS.includes(key) && typeof value !== "function") fail(`${key} must be a function`);
  }
  return { ...LIMITS, ...Object.fromEntries(given), origins: [options.origins ?? []].flat().map(originOf) };
}
