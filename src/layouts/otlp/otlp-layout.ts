import { snapshotEntries } from "../../api/values/snapshot.js";
import { entryText, type Value } from "../../api/values/value.js";
import type { Framing, Layout } from "../../core/appending/layout.js";
import type { ProtocolLayout } from "../../delivery/sending/protocol.js";
import { telemetryLanguage } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { nameOption } from "../../plugins/option.js";
import { pairsOption, valuesFor } from "../../plugins/structure-options.js";
import { attributesOf, logRecordOf } from "./log-record.js";
import { protocol } from "./protocol.js";

const UNKNOWN = "unknown_service";
const MAX_RESOURCES = 100;

/** OTLP/HTTP JSON, for a Fetch appender whose URL ends in `/v1/logs`. It brings OTLP's own rules of retrying. */
export const otlpLayout = definePlugin({
  name: "OtlpLayout",
  category: "layout",
  options: {
    /** The resource's `service.name`. Without it, that of the event's context. */
    serviceName: nameOption(UNKNOWN),
    /** Further attributes of the resource. */
    resource: pairsOption(),
  },
  create({ serviceName, resource }): Layout<string> {
    const given = snapshotEntries(valuesFor(resource));
    const framingOf = (name: Value, version: Value): Framing => {
      const attributes = attributesOf({
        "service.name": serviceName === UNKNOWN ? (name ?? UNKNOWN) : serviceName,
        "service.version": version,
        "telemetry.sdk.name": "logferry",
        "telemetry.sdk.language": telemetryLanguage,
        ...given,
      });
      const header = `{"resourceLogs":[{"resource":${JSON.stringify({ attributes })},"scopeLogs":[`;
      return { contentType: "application/json", header, separator: ",", footer: "]}]}" };
    };
    const framings = new Map<string, Framing>();
    const layout: ProtocolLayout & Layout<string> = {
      protocol,
      ...framingOf(undefined, undefined),
      framingFor({ context }) {
        const [name, version] = ["service.name", "service.version"].map((key) => entryText(context, key));
        if ((name ?? version) === undefined) return undefined;
        const key = JSON.stringify([name, version]);
        if (framings.size > MAX_RESOURCES) framings.clear();
        if (!framings.has(key)) framings.set(key, framingOf(name, version));
        return framings.get(key);
      },
      // With a scope of its own, each event can be queued alone and batched with any other.
      format: (event) => JSON.stringify({ scope: { name: event.logger }, logRecords: [logRecordOf(event)] }),
    };
    return layout;
  },
});
