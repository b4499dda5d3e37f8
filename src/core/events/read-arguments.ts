import { isMessage, type Message, type MessageFactory } from "../../api/message.js";
import { fillPlaceholders, takeParameters } from "../../api/parameterized-message.js";
import { snapshot, snapshotEntries } from "../../api/values/snapshot.js";
import { isError, isPlainObject } from "../../api/values/value-kinds.js";
import { reasonOf } from "../../api/status.js";
import { isTemplateTag, piecesOf, piecesOfTag } from "../../api/template.js";
import {
  type ErrorRecord,
  NO_VALUES,
  pairsToText,
  type Value,
  type Values,
  valueToText,
} from "../../api/values/value.js";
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
  let firstParameter = next;
  try {
    if (typeof first === "function") first = (first as () => unknown)();
    if (typeof first === "object" && !isMessage(first) && (isError(first) || isPlainObject(first))) {
      // Other libraries put the fields or the error before the text, and that habit should lose nothing.
      leading = first;
      hasText = typeof args[1] === "string";
      first = hasText ? args[next++] : undefined;
    }
    firstParameter = next;
    if (typeof first === "string") next += readTemplate(event, first, args, next, factory);
    else if (isTemplateTag(first)) next += readTagged(event, first, args);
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
  for (let at = next; at < args.length; at++) readLeftover(event, args[at]);
  // In the text an error is only its heading.
  for (let at = firstParameter; at < next; at++)
    if (typeof args[at] === "object" && isUnrecordedError(event, args[at])) readLeftover(event, args[at]);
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

function readTagged(event: Draft, strings: TemplateStringsArray, args: readonly unknown[]): number {
  const pieces = piecesOfTag(strings);
  event.parameters = takeParameters(pieces, args, 1);
  setText(event, fillPlaceholders(pieces, event.parameters), pieces.join("{}"));
  return event.parameters.length;
}

function isUnrecordedError(event: Draft, argument: unknown): boolean {
  try {
    return argument !== event.thrown && isError(argument);
  } catch {
    // A proxy that refuses to be looked at has left its mark in the text.
    return false;
  }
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

/** Where keys clash the later value is the field, and the earlier goes to `extra`. */
function addFields(event: Draft, fields: Values): void {
  const earlier = event.fields;
  event.fields = earlier ? { ...earlier, ...fields } : fields;
  if (!earlier) return;
  const displaced = Object.entries(earlier).filter(
    ([key, value]) => value !== undefined && value !== event.fields?.[key],
  );
  if (displaced.length) addExtra(event, Object.fromEntries(displaced));
}

function addExtra(event: Draft, value: Value): void {
  event.extra = [...(event.extra ?? []), value];
}

function readLeftover(event: Draft, argument: unknown): void {
  try {
    if (!(argument instanceof Error) && isPlainObject(argument)) {
      addFields(event, snapshotEntries(argument));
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
  if (argument !== undefined) addExtra(event, snapshot(argument));
}
