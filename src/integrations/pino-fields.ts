// What becomes of a call's object and of a child's bindings: each value goes through its serializer, then `redact`.
import { shortUrl } from "../api/values/http-summary.js";
import { snapshot } from "../api/values/snapshot.js";
import type { Data } from "../api/values/value.js";
import type { Redaction } from "./pino-redact.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in pino, each serializer knows its own key's type
export type Serializers = Readonly<Record<string, (value: any) => unknown>>;

/** How one logger records values. */
export interface Recording {
  readonly serializers: Serializers;
  readonly redaction?: Redaction;
}

/** The standard serializer copies these from a request as they are, credentials and all. */
const WHOLESALE = ["headers", "query", "params"];

/** Inherited ones count too: Fastify chains a route's serializers to its plugins' by their prototypes. */
export function mergeSerializers(earlier: Serializers, later: Serializers = {}): Serializers {
  const all = { ...earlier };
  for (const key in later) all[key] = later[key] as Serializers[string];
  return all;
}

/** Pino's standard serializers keep what they were given under a symbol, and show it as `raw`. */
const isStandardResult = (value: unknown): value is Data =>
  typeof value === "object" &&
  !!value &&
  "raw" in value &&
  Object.getOwnPropertySymbols(value).some(({ description }) => description?.startsWith("pino-raw-"));

const isAlike = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(snapshot(a)) === JSON.stringify(snapshot(b));

/** With its `raw` it would be taken for a framework's request, and recorded as a summary without what was added. */
function withoutRaw(result: Data, given: Data, isWanted: (member: string) => boolean): Data {
  const plain = Object.fromEntries(Object.entries(result));
  if (!("remoteAddress" in plain || "url" in plain) || "stack" in plain) return plain;
  if (plain.url) plain.url = shortUrl(plain.url);
  for (const member of WHOLESALE)
    if (!isWanted(member) && isAlike(plain[member], given[member])) Reflect.deleteProperty(plain, member);
  return plain;
}

function recorded(data: Data, key: string, { serializers, redaction }: Recording): unknown {
  const given = data[key];
  const serializer = given !== undefined && Object.hasOwn(serializers, key) ? serializers[key] : undefined;
  let value = serializer ? serializer(given) : given;
  if (serializer && value !== given && isStandardResult(value))
    value = withoutRaw(value, Object(given) as Data, (member) => !!redaction?.reachesInto(key, member));
  return redaction ? redaction.field(key, value) : value;
}

/** A value whose serializer throws is not shown, since the serializer may be there to hide a part of it. */
export function recordedFields(data: object, recording: Recording): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  for (const key of Object.keys(data)) {
    try {
      const value = recorded(data as Data, key, recording);
      if (value !== undefined || !recording.redaction) entries.push([key, value]);
    } catch {
      const culprit = Object.hasOwn(recording.serializers, key) ? "serializer" : "getter";
      entries.push([key, `[Unreadable: its ${culprit} failed]`]);
    }
  }
  return Object.fromEntries(entries);
}
