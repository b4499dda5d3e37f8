import { getLevel, Level, type LogRecord } from "logferry";

/** Beyond this many the list would be taller than a browser lays out. */
const MAX_ENTRIES = 200_000;
const TRIMMED_AT_ONCE = 10_000;

export type Tone = "error" | "warn" | "info" | "debug";

export interface Entry {
  readonly record: LogRecord;
  readonly time: number;
  readonly level: Level;
  readonly tone: Tone;
  /** Everything that a search looks in, in lower case. It is made by the first search. */
  text?: string;
}

export interface Filters {
  /** That level and more severe ones. */
  readonly level: string;
  /** Part of the logger's name. */
  readonly logger: string;
  readonly text: string;
  /** The start of `session.id`, and of `traceId`. */
  readonly session: string;
  readonly trace: string;
}

const ID_KEYS = { session: "session.id", trace: "traceId" } as const;
export type IdKind = keyof typeof ID_KEYS;

export function idOf({ context }: LogRecord, kind: IdKind): string {
  const id = context?.[ID_KEYS[kind]];
  return typeof id === "string" ? id : "";
}

const hasId = (record: LogRecord): boolean => !!(idOf(record, "session") || idOf(record, "trace"));

function toneOf(level: Level): Tone {
  if (level.isAtLeast(Level.ERROR)) return "error";
  if (level.isAtLeast(Level.WARN)) return "warn";
  return level.isAtLeast(Level.INFO) ? "info" : "debug";
}

function entryOf(record: LogRecord): Entry {
  const level = getLevel(record.level);
  return { record, time: Date.parse(record.time), level, tone: toneOf(level) };
}

function textIn(value: unknown): string {
  if (typeof value === "object" && value) return Object.values(value).map(textIn).join("\n");
  return typeof value === "string" ? value : value === undefined ? "" : JSON.stringify(value);
}

function searchText({ message, marker, context, contextStack, fields, error, extra }: LogRecord): string {
  return textIn([message, marker, context, contextStack, fields, error, extra]).toLowerCase();
}

/** The events at hand, oldest first, and those of them that pass the filters. */
export class Entries {
  all: Entry[] = [];
  shown: Entry[] = [];
  /** Whether any event has had a session or a trace. */
  hasIds = false;
  #passes: (entry: Entry) => boolean = () => true;

  replace(records: readonly LogRecord[]): void {
    this.hasIds ||= records.some(hasId);
    this.#keep(records.slice(-MAX_ENTRIES).map(entryOf));
  }

  add(record: LogRecord): void {
    if (this.all.length >= MAX_ENTRIES) this.#keep(this.all.slice(TRIMMED_AT_ONCE));
    const entry = entryOf(record);
    this.hasIds ||= hasId(record);
    this.all.push(entry);
    if (this.#passes(entry)) this.shown.push(entry);
  }

  filter(filters: Filters): void {
    const threshold = getLevel(filters.level);
    const logger = filters.logger.trim().toLowerCase();
    const text = filters.text.trim().toLowerCase();
    const [session, trace] = [filters.session.trim(), filters.trace.trim()];
    this.#passes = (entry) =>
      idOf(entry.record, "session").startsWith(session) &&
      idOf(entry.record, "trace").startsWith(trace) &&
      entry.level.isAtLeast(threshold) &&
      (!logger || entry.record.logger.toLowerCase().includes(logger)) &&
      (!text || (entry.text ??= searchText(entry.record)).includes(text));
    this.#keep(this.all);
  }

  #keep(all: Entry[]): void {
    this.all = all;
    this.shown = all.filter(this.#passes);
  }
}
