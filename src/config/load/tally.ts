/** Numbers of events, each by a level's name, a line feed and a logger's name. */
export type Tally = Map<string, number>;

const MAX_KINDS = 200;

/** Beyond a limit, further loggers count as the root. */
export function addTo(tally: Tally, level: string, logger: string, events = 1): void {
  let kind = `${level}\n${logger}`;
  if (!tally.has(kind) && tally.size >= MAX_KINDS) kind = `${level}\n`;
  tally.set(kind, (tally.get(kind) ?? 0) + events);
}
