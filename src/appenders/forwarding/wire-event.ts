import { getLevel, Level } from "../../api/level.js";
import { defineLevel } from "../../api/defined-levels.js";
import { getMarker, type Marker } from "../../api/marker.js";
import { snapshot } from "../../api/values/snapshot.js";
import { isErrorRecord, NO_VALUES, type Value, type Values } from "../../api/values/value.js";
import { blankEvent } from "../../core/events/create-event.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { realmName } from "../../platform.js";

const MAX_MARKER_DEPTH = 8;

interface WireMarker {
  readonly name: string;
  readonly parents: readonly WireMarker[];
}

type WireEvent = Omit<LogEvent, "level" | "marker"> & { level: string; intLevel: number; marker?: WireMarker };

const markerToWire = ({ name, parents }: Marker): WireMarker => ({ name, parents: parents.map(markerToWire) });

/** An event as a message that can be cloned. Applications can tell it from their own by its one key. */
export function toWire(event: LogEvent): { logferry: WireEvent } {
  const { level, marker, realm = realmName() } = event;
  return {
    logferry: {
      ...event,
      level: level.name,
      intLevel: level.intLevel,
      marker: marker && markerToWire(marker),
      realm,
      thrown: undefined,
      forText: undefined,
    },
  };
}

function markerFromWire({ name, parents }: WireMarker, depth = 0): Marker {
  const known = depth < MAX_MARKER_DEPTH ? parents.map((parent) => markerFromWire(parent, depth + 1)) : [];
  return getMarker(String(name)).addParents(...known);
}

const asText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
const asList = (value: unknown): Value[] | undefined =>
  Array.isArray(value) ? (snapshot(value) as Value[]) : undefined;
const asValues = (value: unknown): Values | undefined =>
  typeof value === "object" && value ? (snapshot(value) as Values) : undefined;

/** Undefined for a message that is not ours. Throws for one that claims to be and is not an event. */
export function fromWire(data: unknown): LogEvent | undefined {
  const wire = (data as { logferry?: WireEvent } | null | undefined)?.logferry;
  if (!wire) return undefined;
  const isWhole = [wire.id, wire.level, wire.logger, wire.message].every((text) => typeof text === "string");
  if (
    !isWhole ||
    !Number.isFinite(wire.intLevel) ||
    typeof wire.time !== "number" ||
    Number.isNaN(+new Date(wire.time))
  ) {
    throw new Error("the message is not an event");
  }
  const known = getLevel(wire.level);
  const level =
    known.name in Level || (known as { origin?: string }).origin ? known : defineLevel(wire.level, wire.intLevel);
  // JSON leaves out a stack that is undefined, and an error is known by having that key.
  const error = asValues(wire.error && { ...wire.error, stack: wire.error.stack });
  return {
    ...blankEvent(level, wire.logger, wire.marker && markerFromWire(wire.marker), 0),
    sequence: Number(wire.sequence),
    id: wire.id,
    time: wire.time,
    message: wire.message,
    template: asText(wire.template),
    parameters: asList(wire.parameters),
    fields: asValues(wire.fields),
    error: isErrorRecord(error) ? error : undefined,
    extra: asList(wire.extra),
    structuredData: asValues(wire.structuredData) as LogEvent["structuredData"],
    context: asValues(wire.context) ?? NO_VALUES,
    contextStack: asList(wire.contextStack)?.map(String) ?? [],
    realm: asText(wire.realm),
    callSite: asText(wire.callSite),
  };
}
