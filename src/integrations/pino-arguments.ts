import type { Message } from "../api/message.js";
import { snapshot } from "../api/values/snapshot.js";
import { type Data, valueToText } from "../api/values/value.js";
import { isError, isPlainObject } from "../api/values/value-kinds.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in pino, each serializer knows its own key's type
export type Serializers = Readonly<Record<string, (value: any) => unknown>>;

const SPECIFIER = /%[sdifjoO%]/g;

/** A value whose serializer throws is not shown, since the serializer may be there to hide a part of it. */
export function serialized(data: object, serializers: Serializers): Record<string, unknown> {
  const entries = Object.entries(data).map(([key, value]: [string, unknown]) => {
    try {
      return [key, value !== undefined && Object.hasOwn(serializers, key) ? serializers[key]?.(value) : value];
    } catch {
      return [key, "[Unreadable: its serializer failed]"];
    }
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}

function formatted(value: unknown, specifier: string): string {
  if (specifier === "%s") return valueToText(snapshot(value));
  if (/[joO]/.test(specifier))
    return typeof value === "string" ? `'${value}'` : JSON.stringify(snapshot(value) ?? null);
  const number = typeof value === "object" || typeof value === "symbol" ? NaN : Number(value);
  return String(specifier === "%i" ? Math.floor(number) : number);
}

/** A Message, so that `{}` in the text stays text. The arguments that it does not use come after it. */
function withMessage(prefix: string, text: unknown, args: readonly unknown[]): unknown[] {
  const template = typeof text === "string" ? text : valueToText(snapshot(text));
  let used = 0;
  const fill = (specifier: string): string =>
    specifier === "%%" ? "%" : used < args.length ? formatted(args[used++], specifier) : specifier;
  const whole = prefix + (args.length ? template.replace(SPECIFIER, fill) : template);
  const parameters = args.slice(0, used);
  const message: Message = { template, parameters, getFormattedMessage: () => whole };
  return [message, ...args.slice(used), ...parameters.filter(isError)];
}

/** What a serializer makes of an error is still the event's error. */
function asError(value: unknown): unknown {
  if (isError(value) || typeof value !== "object" || !value) return value;
  const { type, ...rest } = value as Data;
  return Object.assign(Object.create(Error.prototype) as Error, { name: type ?? "Error" }, rest);
}

/** Pino knows a request and a response by their shapes, and gives them to the serializers `req` and `res`. */
function fieldsOf(first: object): object {
  if (isError(first)) return { err: first };
  if (isPlainObject(first)) return first;
  if ("method" in first && "headers" in first && "socket" in first) return { req: first };
  return "setHeader" in first
    ? { res: first }
    : Array.isArray(first) || !Object.keys(first).length
      ? { value: first }
      : first;
}

/** A pino call's arguments as ours: an optional object or error, then a text with `%s` and its kin, then their values. */
export function fromPinoCall(args: readonly unknown[], serializers: Serializers, prefix: string): unknown[] {
  const [first, text, ...rest] = args;
  if (typeof first !== "object" && (first !== undefined || args.length < 2))
    return withMessage(prefix, args.length ? first : "", args.slice(1));
  const given = fieldsOf(first ?? {}) as Data;
  const { msg, ...fields } = serialized(given, serializers);
  const error = isError(given.err) ? asError(fields.err) : undefined;
  if (isError(error)) delete fields.err;
  if (text !== undefined && msg !== undefined) fields.msg = msg;
  const [message, ...others] = withMessage(prefix, text ?? msg ?? (isError(error) ? error.message : ""), rest);
  return [message, fields, isError(error) ? error : undefined, ...others];
}
