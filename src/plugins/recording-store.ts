/**
 * Keeps a FlightRecorder's events beyond the page or process, as lines of text. `id` tells recorders apart, and is the
 * same on every visit. The store bounds itself, by forgetting its oldest lines.
 */
export interface RecordingStore {
  /** Gives the lines, oldest first. It is called once, before the other methods. */
  read(id: string): readonly string[] | Promise<readonly string[]>;
  /** This and the methods below may return a promise. Called for each line, without waiting for the one before. A line has no line feed. */
  append(id: string, line: string): unknown;
  clear(id: string): unknown;
  /** Resolves when what was appended is stored. */
  flush?(id: string): unknown;
  /** Called when no configuration has that recorder any longer. */
  close?(id: string): unknown;
  /** The limits that it keeps to, if it tells them. */
  readonly maxBytes?: number;
  readonly maxAgeMs?: number;
}
