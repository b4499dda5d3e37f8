import { type ErrorRecord, isErrorRecord, NO_VALUES, type Value } from "../../api/values/value.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { redactMessage } from "./redact-message.js";
import { type Redactor, STEP } from "./redactor.js";

/** An error that fills a placeholder is both a parameter and the event's error, and the paths of both apply. */
function redactError(error: ErrorRecord, parameters: readonly Value[], redactor: Redactor): ErrorRecord {
  const at = parameters.findIndex((parameter) => isErrorRecord(parameter) && parameter.stack === error.stack);
  const copy = at < 0 || !redactor.rules.paths.length ? error : redactor.entries(error, `parameters${STEP}${at}`);
  return redactor.entries(copy, "error") as ErrorRecord;
}

function redactList(values: LogEvent["extra"], path: string, redactor: Redactor): LogEvent["extra"] {
  return values?.length ? values.map((value, at) => redactor.value(value, redactor.pathTo(path, at))) : values;
}

export function redact(event: LogEvent, redactor: Redactor): LogEvent {
  const { template, fields, context, contextStack, callSite } = event;
  const copy = {
    ...event,
    parameters: redactList(event.parameters, "parameters", redactor),
    fields: fields && redactor.entries(fields, "fields"),
    context: context === NO_VALUES ? context : redactor.entries(context, "context"),
    contextStack: contextStack.length ? contextStack.map((text) => redactor.text(text)) : contextStack,
    extra: redactList(event.extra, "extra", redactor),
    error: event.error && redactError(event.error, event.parameters ?? [], redactor),
    // The caller's own Error cannot be changed, and may hold more than its copy does.
    thrown: undefined,
    callSite: callSite && redactor.text(callSite),
  };
  const changed = redactMessage(event, copy, redactor);
  if (changed) Object.assign(copy, changed);
  if (template) copy.template = template === event.message ? copy.message : redactor.recurringText(template);
  return copy;
}
