import { type ErrorRecord, isErrorRecord, pairsToText, type Value, valueToText } from "../../api/values/value.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { type Redactor, STEP } from "./redactor.js";

/** The message was made of the arguments, the fields or the error, and must lose what they have lost. */
function redactMessage(event: LogEvent, hidden: Pick<LogEvent, "parameters" | "error">, redactor: Redactor): string {
  const { parameters = [], fields = {}, error } = event;
  let { message } = event;
  const swap = (before: string, after: string): void => {
    if (before && before !== after) message = message.replaceAll(before, () => after);
  };
  parameters.forEach((parameter, at) => {
    const copy = hidden.parameters?.[at];
    message = redactor.argument(message, valueToText(parameter));
    if (parameter === copy) return;
    swap(JSON.stringify(parameter), JSON.stringify(copy));
    swap(valueToText(parameter), valueToText(copy));
  });
  if (error && hidden.error) swap(error.message, hidden.error.message);
  for (const [key, field] of message.includes('="') ? Object.entries(fields) : []) {
    if (!message.includes(`${key}="`)) continue;
    swap(pairsToText({ [key]: field }), pairsToText(redactor.entries({ [key]: field }, "fields")));
  }
  return redactor.text(message);
}

/** An error that fills a placeholder is both a parameter and the event's error, and the paths of both apply. */
function redactError(error: ErrorRecord, parameters: readonly Value[], redactor: Redactor): ErrorRecord {
  const at = parameters.findIndex((parameter) => isErrorRecord(parameter) && parameter.stack === error.stack);
  const copy = at < 0 || !redactor.rules.paths.length ? error : redactor.entries(error, `parameters${STEP}${at}`);
  return redactor.entries(copy, "error") as ErrorRecord;
}

export function redact(event: LogEvent, redactor: Redactor): LogEvent {
  const { template, fields, callSite } = event;
  const list = (values: readonly Value[] | undefined, path: string): Value[] | undefined =>
    values?.map((value, at) => redactor.value(value, path + STEP + String(at)));
  const parameters = list(event.parameters, "parameters");
  const error = event.error && redactError(event.error, event.parameters ?? [], redactor);
  const message = redactMessage(event, { parameters, error }, redactor);
  // In `password={}` only the text around an argument shows that it is a secret.
  const isGone = (text: string): boolean => !!text && event.message.split(text).length > message.split(text).length;
  return {
    ...event,
    message,
    template: template && (template === event.message ? message : redactor.text(template)),
    parameters:
      message === event.message
        ? parameters
        : parameters?.map((value) => (isGone(valueToText(value)) ? redactor.rules.replacement : value)),
    fields: fields && redactor.entries(fields, "fields"),
    context: redactor.entries(event.context, "context"),
    contextStack: event.contextStack.map((text) => redactor.text(text)),
    extra: list(event.extra, "extra"),
    error,
    // The caller's own Error cannot be changed, and may hold more than its copy does.
    thrown: undefined,
    callSite: callSite && redactor.text(callSite),
  };
}
