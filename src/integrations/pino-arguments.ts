import type { Message } from "../api/message.js";
import { snapshot } from "../api/values/snapshot.js";
import { type Data, valueToText } from "../api/values/value.js";
import { isError, isPlainObject } from "../api/values/value-kinds.js";
import { recordedFields, type Recording } from "./pino-fields.js";
import type { Redaction } from "./pino-redact.js";

const SPECIFIER = /%[sdifjoO%]/g;

function formatted(value: unknown, specifier: string): string {
  if (specifier === "%s") return valueToText(snapshot(value));
  if (/[joO]/.test(specifier))
    return typeof value === "string" ? `'${value}'` : JSON.stringify(snapshot(value) ?? null);
  const number = typeof value === "object" || typeof value === "symbol" ? NaN : Number(value);
  return String(specifier === "%i" ? Math.floor(number) : number);
}

/** An error among the arguments may become the event's error, so the paths of `err` apply to it too. */
function redactedArgument(value: unknown, redaction: Redaction): unknown {
  return redaction.argument(isError(value) ? redaction.field("err", value) : value);
}

/** A Message, so that `{}` in the text stays text. The arguments that it does not use come after it. */
function withMessage(prefix: string, text: unknown, args: readonly unknown[], redaction?: Redaction): unknown[] {
  if (redaction) [text, ...args] = [text, ...args].map((value) => redactedArgument(value, redaction));
  const template = typeof text === "string" ? text : valueToText(snapshot(text));
  let used = 0;
  const fill = (specifier: string): string =>
    specifier === "%%" ? "%" : used < args.length ? formatted(args[used++], specifier) : specifier;
  const whole = prefix + (args.length ? template.replace(SPECIFIER, fill) : template);
  const parameters = args.slice(0, used);
  const shown = redaction ? redaction.field("msg", whole) : whole;
  const message: Message =
    shown === whole
      ? { template, parameters, getFormattedMessage: () => whole }
      : { getFormattedMessage: () => valueToText(snapshot(shown ?? "")) };
  return [message, ...args.slice(used), ...parameters.filter(isError)];
}

/** What a serializer makes of an error is still the event's error. */
function asError(value: unknown): unknown {
  if (isError(value) || typeof value !== "object" || !value) return value;
  const { type, ...rest } = value as Data;
  return Object.assign(Object.create(Error.prototype) as Error, { name: type ?? "Error" }, rest);
}

/** Pino knows a request and a response by their shapes, and gives them to the serializers `req` and `res`. */
function fieldsOf(first: object, redaction?: Redaction): object {
  if (isError(first)) return { err: first };
  if (isPlainObject(first)) return first;
  if ("method" in first && "headers" in first && "socket" in first) return { req: first };
  if ("setHeader" in first) return { res: first };
  if (!Array.isArray(first) && Object.keys(first).length) return first;
  return { value: redaction ? redaction.argument(first) : first };
}

/** A pino call's arguments as ours: an optional object or error, then a text with `%s` and its kin, then their values. */
export function fromPinoCall(args: readonly unknown[], recording: Recording, prefix: string): unknown[] {
  const [first, text, ...rest] = args;
  const { redaction } = recording;
  if (typeof first !== "object" && (first !== undefined || args.length < 2))
    return withMessage(prefix, args.length ? first : "", args.slice(1), redaction);
  const given = fieldsOf(first ?? {}, redaction) as Data;
  const { msg, ...fields } = recordedFields(given, recording);
  const error = isError(given.err) ? asError(fields.err) : undefined;
  if (isError(error)) delete fields.err;
  if (text !== undefined && msg !== undefined) fields.msg = msg;
  // Text that comes from `msg` has been through `redact` with the other fields.
  const isDone = text === undefined && !rest.length && (msg !== undefined || !isError(error));
  const shown = text ?? msg ?? (isError(error) ? error.message : "");
  const [message, ...others] = withMessage(prefix, shown, rest, isDone ? undefined : redaction);
  return [message, fields, isError(error) ? error : undefined, ...others];
}
