import { fold } from "./names.js";

const MAX_COMPARED = 200;
const MAX_LISTED = 8;

export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1, (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The known name that `wrong` may be a misspelling of. */
export function nearestName(wrong: string, known: readonly string[]): string | undefined {
  const written = fold(wrong).slice(0, 60);
  const distanceTo = (name: string): number =>
    name.length > 3 && (written.startsWith(fold(name)) || (written.length > 3 && fold(name).startsWith(written)))
      ? 2.5
      : editDistance(written, fold(name).slice(0, 60));
  const [nearest] = known
    .slice(0, MAX_COMPARED)
    .map((name) => ({ name, distance: distanceTo(name) }))
    .sort((a, b) => a.distance - b.distance);
  const tolerance = written.length > 2 ? Math.max(2.5, written.length / 3) : 1;
  return nearest && nearest.distance <= tolerance ? nearest.name : undefined;
}

/** The way out of a wrong name: the nearest known one, or else all of them if they are few. */
export function suggest(wrong: string, known: readonly string[], quote = (name: string): string => name): string {
  const nearest = nearestName(wrong, known);
  if (nearest) return `Did you mean ${quote(nearest)}?`;
  if (known.length > MAX_LISTED) return "Remove it, or see the plugin reference.";
  return known.length ? `Use one of ${known.map(quote).join(", ")}.` : "Remove it.";
}
