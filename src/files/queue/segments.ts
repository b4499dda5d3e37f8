// The stored format. docs/stored-formats.md describes it.
import type { Formatted, Framing } from "../../core/appending/layout.js";
import type { Drops } from "../../delivery/queues/drops.js";
import { disk, randomId } from "../../platform.js";

const VERSION = "logferry-1";
const TIME_DIGITS = 9;

/**
 * - `open`: a process appends to it, or did until it died. Its name has no counts yet.
 * - `ready`: finished. `taken`: a process is sending it, and keeps touching it.
 * - `dropped`: its count is of events that the collector has yet to be told of. It holds their reasons.
 */
export type State = "open" | "ready" | "taken" | "dropped";

/** A file of a queue, as its name describes it. */
export interface Segment {
  readonly destination: string;
  /** Sorts by the time of its making. */
  readonly id: string;
  readonly events: number;
  readonly bytes: number;
  readonly state: State;
  /** Makes each taking another name, so that only one process can succeed in it. */
  readonly taker?: string;
}

let latest = 0;

/** Ends the id of a file with events that a relay has answered for. Nobody else has them, so nothing may push them out. */
const KEPT = "_kept";

export const isKept = ({ id }: Segment): boolean => id.endsWith(KEPT);

export function newId(mustKeep = false): string {
  latest = Math.max(latest + 1, Date.now() * 100);
  return `${latest.toString(36).padStart(TIME_DIGITS + 1, "0")}-${randomId()}${mustKeep ? KEPT : ""}`;
}

export const timeOf = ({ id }: Segment): number => parseInt(id, 36) / 100;

export const pathOf = (folder: string, { destination, id, events, bytes, state, taker }: Segment): string =>
  `${folder}/${[VERSION, destination, id, events, bytes, ...(taker ? [taker] : []), state].join(".")}`;

const NAME = new RegExp(
  `^${VERSION}\\.(\\w+)\\.(\\w+-\\w+)\\.(\\d+)\\.(\\d+)\\.(?:(\\w+)\\.)?(open|ready|taken|dropped)$`,
);

/** Oldest first. Other files, and those of another version, are left alone. */
export function segmentsIn(folder: string): Segment[] {
  const segments = disk.list(folder).flatMap(({ name }) => {
    const [, destination, id = "", events, bytes, taker, state] = NAME.exec(name) ?? [];
    return destination
      ? { destination, id, events: Number(events), bytes: Number(bytes), state: state as State, taker }
      : [];
  });
  return segments.sort((a, b) => (a.id < b.id ? -1 : 1));
}

export const lineOf = (value: Formatted | Framing): string =>
  `${JSON.stringify(ArrayBuffer.isView(value) ? [...value] : value)}\n`;

function parse(line: string | undefined): unknown {
  try {
    return JSON.parse(line ?? "");
  } catch {
    return undefined;
  }
}

/** `lost` counts the lines that are torn, damaged or missing. */
export function readSegment(path: string, events: number): { framing: Framing; records: Formatted[]; lost: number } {
  const [first, ...rest] = disk.read(path).split("\n");
  // A write that failed may have left a part after the lines that were counted.
  const lines = events ? rest.slice(0, events) : rest.filter(Boolean);
  const framing = Object(parse(first)) as Framing;
  const values = typeof framing.contentType === "string" ? lines.map(parse) : [];
  const records = values.flatMap((value): Formatted[] =>
    typeof value === "string" ? [value] : Array.isArray(value) ? [Uint8Array.from(value as number[])] : [],
  );
  // The first line is written together with an event.
  return { framing, records, lost: (events || lines.length || Number(!!first)) - records.length };
}

/** Makes a `dropped` file. It throws only if there is none, since the name has the count. */
export function writeReasons(path: string, reasons: Drops): void {
  const file = disk.open(path, false);
  try {
    file.write(JSON.stringify(reasons));
  } catch {
    // A full disk may have room for a name alone.
  } finally {
    file.close();
  }
}

export function readReasons(path: string): unknown {
  try {
    return parse(disk.read(path));
  } catch {
    // Another process has just taken it.
    return undefined;
  }
}
