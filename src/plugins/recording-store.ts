/**
 * Keeps a FlightRecorder's events beyond the page or process, as lines of text. `id` tells recorders apart, and is the
 * same on every visit. The store bounds itself, by forgetting its oldest lines.
 */
export interface RecordingStore {
  /** Gives the lines, oldest first. It is called once, before the other methods. */
  read(id: string): readonly string[] | Promise<readonly string[]>;
  /** Called for each line, without waiting for the one before. A line has no line feed. */
  append(id: string, line: string): void | Promise<void>;
  clear(id: string): void | Promise<void>;
  /** Resolves when what was appended is stored. */
  flush?(id: string): void | Promise<void>;
  /** Called when no configuration has that recorder any longer. */
  close?(id: string): void | Promise<void>;
  /** The limits that it keeps to, if it tells them. */
  readonly maxBytes?: number;
  readonly maxAgeMs?: number;
}
