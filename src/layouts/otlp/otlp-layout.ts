import { snapshotEntries } from "../../api/values/snapshot.js";
import type { Layout } from "../../core/appending/layout.js";
import type { ProtocolLayout } from "../../delivery/sending/protocol.js";
import { telemetryLanguage } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { nameOption } from "../../plugins/option.js";
import { pairsOption, valuesFor } from "../../plugins/structure-options.js";
import { attributesOf, logRecordOf } from "./log-record.js";
import { protocol } from "./protocol.js";

/** OTLP/HTTP JSON, for a Fetch appender whose URL ends in `/v1/logs`. It brings OTLP's own rules of retrying. */
export const otlpLayout = definePlugin({
  name: "OtlpLayout",
  category: "layout",
  options: {
    /** The resource's `service.name`. */
    serviceName: nameOption("unknown_service"),
    /** Further attributes of the resource. */
    resource: pairsOption(),
  },
  create({ serviceName, resource }): Layout<string> {
    const attributes = attributesOf({
      "service.name": serviceName,
      "telemetry.sdk.name": "logferry",
      "telemetry.sdk.language": telemetryLanguage,
      ...snapshotEntries(valuesFor(resource)),
    });
    const layout: ProtocolLayout & Layout<string> = {
      protocol,
      contentType: "application/json",
      header: `{"resourceLogs":[{"resource":${JSON.stringify({ attributes })},"scopeLogs":[`,
      separator: ",",
      footer: "]}]}",
      // With a scope of its own, each event can be queued alone and batched with any other.
      format: (event) => JSON.stringify({ scope: { name: event.logger }, logRecords: [logRecordOf(event)] }),
    };
    return layout;
  },
});
