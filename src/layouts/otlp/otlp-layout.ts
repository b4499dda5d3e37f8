import { snapshotEntries } from "../../api/values/snapshot.js";
import { entryText, type Values } from "../../api/values/value.js";
import type { Framing, Layout } from "../../core/appending/layout.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { telemetryLanguage } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { choiceOption, nameOption } from "../../plugins/option.js";
import { pairsOption, valuesFor } from "../../plugins/structure-options.js";
import { attributesOf, logRecordOf } from "./log-record.js";
import { encodeRequest } from "./protobuf.js";
import { answerReader } from "./protocol.js";

const UNKNOWN = "unknown_service";
const MAX_RESOURCES = 100;

type ResourceOf = (context: Values) => object;

// With a scope of its own, each event can be queued alone and batched with any other.
const scopeLogsOf = (event: LogEvent): object => ({ scope: { name: event.logger }, logRecords: [logRecordOf(event)] });

function inJson(resourceOf: ResourceOf): Layout {
  const framingOf = (context: Values): Framing => {
    const header = `{"resourceLogs":[{"resource":${JSON.stringify(resourceOf(context))},"scopeLogs":[`;
    return { contentType: "application/json", header, separator: ",", footer: "]}]}" };
  };
  const framings = new Map<string, Framing>();
  return {
    ...framingOf({}),
    readAnswer: answerReader("json"),
    framingFor({ context }) {
      const service = ["service.name", "service.version"].map((key) => entryText(context, key));
      if ((service[0] ?? service[1]) === undefined) return undefined;
      const key = JSON.stringify(service);
      if (framings.size > MAX_RESOURCES) framings.clear();
      if (!framings.has(key)) framings.set(key, framingOf(context));
      return framings.get(key);
    },
    format: (event) => JSON.stringify(scopeLogsOf(event)),
  };
}

/** A header would have to know the length of all that follows, so each event brings its resource. */
const inProtobuf = (resourceOf: ResourceOf): Layout => ({
  contentType: "application/x-protobuf",
  readAnswer: answerReader("protobuf"),
  format: (event) =>
    encodeRequest({ resourceLogs: { resource: resourceOf(event.context), scopeLogs: scopeLogsOf(event) } }),
});

/** OTLP/HTTP, for a Fetch appender whose URL ends in `/v1/logs`. It brings OTLP's own rules of retrying. */
export const otlpLayout = definePlugin({
  name: "OtlpLayout",
  category: "layout",
  options: {
    /** The resource's `service.name`. Without it, that of the event's context. */
    serviceName: nameOption(UNKNOWN),
    /** Further attributes of the resource. */
    resource: pairsOption(),
    /** With `protobuf`, for receivers that take no JSON, `format` gives a Uint8Array in place of text. */
    encoding: choiceOption(["json", "protobuf"], "json"),
  },
  create({ serviceName, resource, encoding }): Layout<string> {
    const given = snapshotEntries(valuesFor(resource));
    const resourceOf: ResourceOf = (context) => ({
      attributes: attributesOf({
        "service.name": serviceName === UNKNOWN ? (entryText(context, "service.name") ?? UNKNOWN) : serviceName,
        "service.version": entryText(context, "service.version"),
        "telemetry.sdk.name": "logferry",
        "telemetry.sdk.language": telemetryLanguage,
        ...given,
      }),
    });
    // Programs that read the JSON rely on this type.
    return (encoding === "json" ? inJson : inProtobuf)(resourceOf) as Layout<string>;
  },
});
