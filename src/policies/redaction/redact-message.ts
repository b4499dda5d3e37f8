// A message was made of the arguments, the fields or the error, and must lose what they have lost.
import { pairsToText, type Value, valueToText } from "../../api/values/value.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { Findings, placesOf } from "./findings.js";
import type { Redactor } from "./redactor.js";

/** How a value may read in the message, and how it reads without its secrets. */
type Change = readonly [before: string, after: string];

function changesOf(event: LogEvent, hidden: LogEvent, redactor: Redactor): Change[] {
  const { message, parameters, fields, error } = event;
  const changes: Change[] = [];
  parameters?.forEach((parameter, at) => {
    const copy = hidden.parameters?.[at];
    if (parameter !== copy)
      changes.push([JSON.stringify(parameter), JSON.stringify(copy)], [valueToText(parameter), valueToText(copy)]);
  });
  if (error && hidden.error && error.message !== hidden.error.message)
    changes.push([error.message, hidden.error.message]);
  if (fields && fields !== hidden.fields) {
    for (const [key, field] of Object.entries(fields))
      if (message.includes(`${key}="`))
        changes.push([pairsToText({ [key]: field }), pairsToText(redactor.entries({ [key]: field }, "fields"))]);
  }
  return changes;
}

/** `hidden` is `event` with its values redacted. Gives what must change in it besides, if anything. */
export function redactMessage(
  event: LogEvent,
  hidden: LogEvent,
  redactor: Redactor,
): Pick<LogEvent, "message" | "parameters"> | undefined {
  const changes = changesOf(event, hidden, redactor);
  if (!changes.length && event.message === event.template && !event.parameters?.length) {
    const message = redactor.recurringText(event.message);
    return message === event.message ? undefined : { message, parameters: hidden.parameters };
  }
  if (!changes.length && !redactor.mayFindIn(event.message)) return undefined;
  const { marks } = redactor.rules;
  const texts = event.parameters?.map(valueToText) ?? [];
  const findings = new Findings(event.message, marks, texts);
  for (const [before, after] of changes) {
    const shown = marks.isOne(after) ? {} : { copy: after };
    for (const start of before === after ? [] : placesOf(before, event.message))
      findings.add({ start, end: start + before.length, ...shown });
  }
  let message = redactor.find(findings).redacted;
  // The copies that were put in have not been searched as part of this text.
  if (findings.hasCopies) message = redactor.text(message);
  if (message === event.message) return undefined;

  // In `password={}` only the text around an argument shows that it is a secret.
  const [before, after] = [marks.without(event.message), marks.without(message)];
  const count = (part: string, text: string): number => placesOf(marks.without(part), text).length;
  const parameters = hidden.parameters?.map((copy, at): Value => {
    const text = texts[at] as string;
    return count(text, before) > count(valueToText(copy), after) ? marks.of(text) : copy;
  });
  return { message, parameters };
}
