import { isMessage, type Message, type MessageFactory } from "../../api/message.js";
import { fillPlaceholders, takeParameters } from "../../api/parameterized-message.js";
import { snapshot, snapshotEntries } from "../../api/values/snapshot.js";
import { isError, isPlainObject } from "../../api/values/value-kinds.js";
import { reasonOf } from "../../api/status.js";
import { piecesOf } from "../../api/template.js";
import { type ErrorRecord, NO_VALUES, pairsToText, type Value, valueToText } from "../../api/values/value.js";
import { cutText, limits } from "../../api/values/value-limits.js";
import type { LogEvent } from "./log-event.js";

/** An event that is still being made. */
export type Draft = { -readonly [Key in keyof LogEvent]: LogEvent[Key] };

const NO_PARAMETERS: readonly Value[] = Object.freeze([]);

/** Sets the message, fields and error of `event` from a call's arguments. */
export function readArguments(event: Draft, args: readonly unknown[], factory?: MessageFactory): void {
  let first = args[0];
  let next = 1;
  let hasText = args.length > 0;
  let leading: unknown;
  try {
    if (typeof first === "function") first = (first as () => unknown)();
    if (typeof first === "object" && !isMessage(first) && (isError(first) || isPlainObject(first))) {
      // Other libraries put the fields or the error before the text, and that habit should lose nothing.
      leading = first;
      hasText = typeof args[1] === "string";
      first = hasText ? args[next++] : undefined;
    }
    if (typeof first === "string") next += readTemplate(event, first, args, next, factory);
    else if (isMessage(first)) readMessage(event, first);
    else if (hasText) {
      // A policy that hides data finds in `parameters` what the text was made of.
      event.parameters = [snapshot(first)];
      event.message = valueToText(event.parameters[0]);
    }
  } catch (thrown) {
    event.message = `${typeof first === "string" ? `${first} ` : ""}[Unreadable: ${reasonOf(thrown)}]`;
  }
  if (leading) readLeftover(event, leading);
  while (next < args.length) readLeftover(event, args[next++]);
  if (!hasText) event.message = event.error?.message ?? pairsToText(event.fields ?? NO_VALUES);
}

/** Returns how many arguments it used. Without a factory, no Message needs to be made. */
function readTemplate(
  event: Draft,
  template: string,
  args: readonly unknown[],
  first: number,
  factory?: MessageFactory,
): number {
  if (factory) readMessage(event, factory.newMessage(template, args.slice(first)));
  else if (first === args.length || !template.includes("{}")) {
    event.parameters = NO_PARAMETERS;
    setText(event, template, template);
  } else {
    const pieces = piecesOf(template);
    event.parameters = takeParameters(pieces, args, first);
    setText(event, fillPlaceholders(pieces, event.parameters), template);
  }
  return event.parameters?.length ?? 0;
}

function setText(event: Draft, text: string, template: string | undefined): void {
  const { maxSize } = limits.current;
  event.message = cutText(text, maxSize);
  event.template = template && cutText(template, maxSize);
}

function readMessage(event: Draft, message: Message): void {
  setText(event, String(message.getFormattedMessage()), message.template);
  event.parameters = message.parameters?.map(snapshot);
  event.structuredData = snapshot(message.structuredData) as LogEvent["structuredData"];
  const { fields } = message;
  event.fields = fields && snapshotEntries(fields);
}

function readLeftover(event: Draft, argument: unknown): void {
  try {
    if (!(argument instanceof Error) && isPlainObject(argument)) {
      const fields = snapshotEntries(argument);
      event.fields = event.fields ? { ...event.fields, ...fields } : fields;
      return;
    }
    if (!event.error && isError(argument)) {
      const record = snapshot(argument);
      event.error =
        typeof record === "string" ? { name: "Error", message: record, stack: undefined } : (record as ErrorRecord);
      event.thrown = argument;
      return;
    }
  } catch {
    // A proxy that refuses to be looked at is kept below, as a mark.
  }
  if (argument !== undefined) event.extra = [...(event.extra ?? []), snapshot(argument)];
}
