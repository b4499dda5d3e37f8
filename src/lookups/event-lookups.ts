import { entryOf, entryText, errorHeading } from "../api/values/value.js";
import { captureContext } from "../core/events/capture-context.js";
import type { LogEvent } from "../core/events/log-event.js";
import { realmName } from "../platform.js";
import type { Lookup } from "../plugins/categories.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** `${ctx:key}`: the event's context data, or else ThreadContext's. */
export const ctxLookup = definePlugin({
  name: "ctx",
  category: "lookup",
  create: (): Lookup => ({ lookup: (key, event) => entryText(event?.context ?? captureContext(), key) }),
});

/** `${map:key}`: one of the event's fields. */
export const mapLookup = definePlugin({
  name: "map",
  category: "lookup",
  create: (): Lookup => ({ lookup: (key, event) => entryText(event?.fields, key) }),
});

/** `${sd:id}`, `${sd:type}` or `${sd:key}` of a StructuredDataMessage. */
export const sdLookup = definePlugin({
  name: "sd",
  category: "lookup",
  create: (): Lookup => ({
    lookup: (key, event) =>
      event?.structuredData && (entryOf(event.structuredData, key.toLowerCase()) ?? entryText(event.fields, key)),
  }),
});

/** `${marker:}`: the name of the event's marker. */
export const markerLookup = definePlugin({
  name: "marker",
  category: "lookup",
  create: (): Lookup => ({ lookup: (_, event) => event?.marker?.name }),
});

const EVENT_PARTS: Record<string, (event: LogEvent) => string | undefined> = {
  level: (event) => event.level.name,
  logger: (event) => event.logger,
  marker: (event) => event.marker?.name,
  message: (event) => event.message,
  timestamp: (event) => String(event.time),
  exception: (event) => event.error && errorHeading(event.error),
  threadname: (event) => event.realm ?? realmName(),
};

/** `${event:Level}`; also `Logger`, `Marker`, `Message`, `Timestamp`, `Exception` and `ThreadName`. */
export const eventLookup = definePlugin({
  name: "event",
  category: "lookup",
  create: (): Lookup => ({ lookup: (key, event) => event && entryOf(EVENT_PARTS, key.toLowerCase())?.(event) }),
});
