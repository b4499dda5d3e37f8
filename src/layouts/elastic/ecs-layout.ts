import { entryText, type Values, valueToText } from "../../api/values/value.js";
import type { Layout } from "../../core/appending/layout.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { definePlugin, type Outputs } from "../../plugins/define-plugin.js";
import { nameOption } from "../../plugins/option.js";
import { pairsOption, valuesFor } from "../../plugins/structure-options.js";
import { unlessEmpty } from "../log-record.js";
import { describeError } from "../stack-trace.js";

const ECS_VERSION = "8.11.0";

/** The context data that ECS has a field for. */
export const ECS_FIELDS = new Map([
  ...["service.name", "service.version", "session.id", "url.path", "user_agent.original", "user.id"].map(
    (key) => [key, key] as const,
  ),
  ["traceId", "trace.id"],
  ["spanId", "span.id"],
  ["logferry.receivedAt", "event.created"],
]);

export const ecsOptions = {
  /** `service.name`. Without it, that of the event's context. */
  serviceName: nameOption(),
  /** Further members of each document. A value may be `$${…}`, or in code a function of the event. */
  pairs: pairsOption(),
};

/** An index keeps one type for each name, and refuses a document that differs. So labels are all text, without dots. */
function labelsOf(values: Values): Values | undefined {
  const entries = Object.entries(values).filter(([key, value]) => value !== undefined && !ECS_FIELDS.has(key));
  return unlessEmpty(
    Object.fromEntries(entries.map(([key, value]) => [key.replace(/[.*\\]|^\s*$/g, "_"), valueToText(value)])),
  );
}

export function ecsLine(event: LogEvent, { serviceName, pairs }: Outputs<typeof ecsOptions>): string {
  const { context, error, marker } = event;
  const document = {
    "@timestamp": new Date(event.time).toISOString(),
    "log.level": event.level.name,
    message: event.message,
    "ecs.version": ECS_VERSION,
    "log.logger": event.logger,
    "event.id": event.id,
    ...Object.fromEntries([...ECS_FIELDS].map(([key, field]) => [field, entryText(context, key)])),
    ...(serviceName && { "service.name": serviceName }),
    "process.thread.name": event.realm,
    "error.type": error?.name,
    "error.message": error?.message,
    "error.stack_trace": error && describeError(error).join("\n"),
    tags: unlessEmpty([...(marker ? [marker.name] : []), ...event.contextStack]),
    labels: labelsOf(context),
    logferry: unlessEmpty({ fields: unlessEmpty(event.fields), extra: event.extra?.map(valueToText) }),
    ...valuesFor(pairs, event),
  };
  return `${JSON.stringify(document)}\n`;
}

/** One line of JSON for each event, in the Elastic Common Schema. */
export const ecsLayout = definePlugin({
  name: "EcsLayout",
  category: "layout",
  options: ecsOptions,
  create: (options): Layout<string> => ({
    contentType: "application/x-ndjson",
    format: (event) => ecsLine(event, options),
  }),
});
